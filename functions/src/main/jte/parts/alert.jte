<%-- Empty until a script has something to say. It is there from the start, or screen readers would not announce it. --%>
<p class="alert" role="alert"></p>
