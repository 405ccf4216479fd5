@param long remaining
@param long original
@param java.util.function.LongFunction<String> figure
<div class="left">
    <p><strong>${figure.apply(remaining)}</strong> <span class="hint">of ${figure.apply(original)} left</span></p>
    <progress value="${remaining}" max="${original}" aria-hidden="true"></progress>
</div>
