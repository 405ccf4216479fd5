@param java.time.Instant at
<time datetime="${at.toString()}">${dev.drawdown.hosted.Figures.time(at)}</time>
