@import dev.drawdown.hosted.Figures
@param dev.drawdown.hosted.Statement statement
<section class="card" id="balance" aria-labelledby="balance-title">
    <h2 id="balance-title">Balance</h2>
    <p class="figure"><strong>${Figures.credits(statement.balanceMc())}</strong> ${Math.abs(statement.balanceMc()) == 1000 ? "credit" : "credits"}</p>
    @if(statement.reservedMc() > 0)
        <p class="hint">${Figures.credits(statement.reservedMc())} held for work in progress,
            ${Figures.credits(Math.max(0, statement.balanceMc() - statement.reservedMc()))} available</p>
    @endif
    @if(statement.balanceMc() < 0)
        <p class="hint">You have used more credits than you had.</p>
    @endif
</section>
