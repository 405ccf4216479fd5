@param java.time.Instant at
<time datetime="${at.toString()}">${dev.drawdown.pages.Figures.time(at)}</time>
