@param dev.drawdown.hosted.SandboxPages.Portal page
@template.sandbox.page(frame = page.frame(), title = "Sandbox billing portal", refusal = page.refusal(), content = @`
    @if(page.held().isEmpty())
        <p class="banner">You have no subscription.</p>
    @else
        <form method="post">
            <ul class="rows">
                @for(var held : page.held())
                    <li>
                        @template.billing.held(held)
                        @if(held.ending())
                            <button class="button small" name="keep" value="${held.id()}" aria-label="Keep it: ${held.planName()}">Keep it</button>
                        @elseif(held.mayCancel())
                            <button class="button small" name="cancel" value="${held.id()}" aria-label="Cancel ${held.planName()}">Cancel</button>
                        @endif
                    </li>
                @endfor
            </ul>
        </form>
    @endif
    <a class="button" href="${page.returnUrl()}"><span>Back to <bdi>${page.frame().appName()}</bdi></span></a>
`)
