<%-- Where a script says that an action worked, once the page has been loaded again. --%>
<p class="notice banner good" role="status" tabindex="-1" hidden></p>
