@param String id
@param String name
@param String label
@param String value
<div class="field">
    <label for="${id}${name}">${label}</label>
    <input id="${id}${name}" name="${name}" type="text" inputmode="decimal" maxlength="16" value="${value}">
</div>
