@param dev.drawdown.hosted.Statement statement
@param dev.drawdown.hosted.Denomination denomination
<section class="card" id="blocks" aria-labelledby="blocks-title">
    <h2 id="blocks-title">Your <bdi>${denomination.name()}</bdi></h2>
    <p class="hint">They are used in this order.</p>
    <ol>
        @for(var block : statement.blocks())
            <li>
                <div>
                    <p>${block.label()}</p>
                    <p class="hint">@if(block.expiresAt() == null)No expiry@else Expires @template.parts.time(block.expiresAt())@endif</p>
                    @if(!block.onlyFor().isEmpty())
                        <p class="hint">Only for <bdi>${block.onlyFor()}</bdi></p>
                    @endif
                </div>
                <div class="left">
                    <p><strong>${denomination.figure(block.remainingMc())}</strong> <span class="hint">of ${denomination.figure(block.originalMc())} left</span></p>
                    <progress value="${block.remainingMc()}" max="${block.originalMc()}" aria-hidden="true"></progress>
                </div>
            </li>
        @endfor
    </ol>
    @if(statement.blocksLeftOut() > 0)
        <p class="pages"><a class="button small" href="?blocks=all#blocks">Show ${statement.blocksLeftOut()} more</a></p>
    @endif
</section>
