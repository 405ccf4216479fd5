@param dev.drawdown.hosted.AccountPage page
<div class="heading">
    @if(page.organisations().size() == 1)
        <h1>Your account</h1>
    @else
        <h1><bdi>${page.active().name()}</bdi></h1>
        <details id="switcher">
            <summary class="button small">Switch account</summary>
            <form method="post" data-action="switchTo">
                @for(var organisation : page.organisations())
                    <button value="${organisation.id()}" aria-current="${organisation.active() ? "true" : null}">
                        <bdi>${organisation.name()}</bdi> <span class="hint">${organisation.role()}</span>
                    </button>
                @endfor
                @template.parts.alert()
            </form>
        </details>
    @endif
</div>
