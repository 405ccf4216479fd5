@param String action
@param String label
<form method="post" data-action="${action}">
    @template.parts.alert()
    <button class="button primary">${label}</button>
</form>
