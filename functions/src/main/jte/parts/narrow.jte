@param dev.drawdown.hosted.Frame frame
@param String title
@param String script = null
@param gg.jte.Content content
@template.parts.document(frame = frame, title = title, script = script, content = @`
    <main class="narrow">
        @if(frame.appName() != null)
            @template.parts.brand(frame)
        @endif
        <div class="card">${content}</div>
    </main>
`)
