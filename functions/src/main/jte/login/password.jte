@param String label
@param boolean fresh
@param boolean first = false
<div class="field">
    <label for="password">${label}</label>
    <div class="secret">
        <input id="password" name="password" type="password" autocomplete="${fresh ? "new-password" : "current-password"}" autocapitalize="none"
               spellcheck="false" required autofocus="${first}" aria-describedby="${fresh ? "password-hint" : null}">
        <button type="button" id="reveal" aria-label="Show password">Show</button>
    </div>
    @if(fresh)
        <p class="hint" id="password-hint">At least 8 characters.</p>
    @endif
</div>
