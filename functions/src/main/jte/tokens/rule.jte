@import dev.drawdown.pages.Figures
@import dev.drawdown.caps.Window
@param dev.drawdown.hosted.Tokens.Model model
@param dev.drawdown.hosted.Denomination denomination
!{var topUp = model.topUp();}
!{String id = "rule-" + model.symbol() + "-";}
<details class="confirm">
    <summary class="button small" aria-label="Settings of ${model.name()}">Settings</summary>
    <form method="post" data-action="saveRule" autocomplete="off" novalidate>
        <div class="choices">
            <p><input type="checkbox" id="${id}enabled" name="enabled" checked="${topUp.enabled()}"> <label for="${id}enabled">Buy ahead of need</label></p>
        </div>
        <div class="fields ahead">
            @template.tokens.number(id = id, name = "thresholdTokens", label = "When fewer tokens are left than", value = String.valueOf(topUp.thresholdTokens()))
            @template.tokens.number(id = id, name = "quantity", label = "Units to buy", value = String.valueOf(Math.max(1, topUp.quantity())))
        </div>
        <p class="hint">Limits are in <bdi>${denomination.name()}</bdi>. Leave one empty to have none.</p>
        <div class="fields">
            @template.tokens.number(id = id, name = "maxPrice", label = "Highest price of a unit", value = Figures.typed(topUp.maxPriceMc()))
            @template.tokens.number(id = id, name = "maxCredits", label = "Spend at most", value = Figures.typed(model.cap() == null ? null : model.cap().maxMc()))
            <div class="field">
                <label for="${id}window">In each</label>
                <select id="${id}window" name="window">
                    @for(var window : Window.values())
                        <option selected="${window == (model.cap() == null ? Window.DAY : model.cap().window())}">${Figures.word(window)}</option>
                    @endfor
                </select>
            </div>
        </div>
        @template.parts.alert()
        <div class="actions"><button class="button primary" value="${model.symbol()}">Save settings</button></div>
    </form>
</details>
