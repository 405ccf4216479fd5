@param dev.drawdown.hosted.Frame frame
<p class="brand"><span class="mark" aria-hidden="true">${frame.initial()}</span><bdi>${frame.appName()}</bdi></p>
