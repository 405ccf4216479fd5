@param String autocomplete = "username"
@param boolean first = true
<%-- Not type=email, with which browsers rewrite an international domain into another address. --%>
<div class="field">
    <label for="email">Email</label>
    <input id="email" name="email" type="text" inputmode="email" autocomplete="${autocomplete}" autocapitalize="none" spellcheck="false"
           maxlength="254" required autofocus="${first}">
</div>
