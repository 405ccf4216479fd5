@param java.time.Instant at
<p class="hint">@if(at == null)No expiry@else Expires @template.parts.time(at)@endif</p>
