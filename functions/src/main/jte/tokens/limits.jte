@import dev.drawdown.pages.Figures
@param dev.drawdown.hosted.Tokens.Model model
@param dev.drawdown.hosted.Denomination denomination
!{var topUp = model.topUp();}
@if(topUp.enabled())
    <p class="hint">Buys ${Figures.whole(topUp.quantity())} ${topUp.quantity() == 1 ? "unit" : "units"} when
        @if(topUp.thresholdTokens() == 0)tokens run out.@else fewer than ${Figures.whole(topUp.thresholdTokens())} tokens are left.@endif</p>
@endif
@if(topUp.maxPriceMc() != null)
    <p class="hint">Pays at most <bdi>${denomination.credits(topUp.maxPriceMc())}</bdi> for a unit.</p>
@endif
@if(model.cap() != null)
    <p class="hint">Spends at most <bdi>${denomination.credits(model.cap().maxMc())}</bdi> each ${Figures.word(model.cap().window())}.</p>
@endif
