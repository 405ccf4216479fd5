package dev.drawdown.dashboard;

import dev.drawdown.clock.Timekeeper;
import dev.drawdown.dashboard.entry.Forgery;
import dev.drawdown.dashboard.forms.Filling;
import dev.drawdown.dashboard.forms.Form;
import dev.drawdown.dashboard.forms.Marks;
import dev.drawdown.dashboard.forms.Submission;
import dev.drawdown.dashboard.journal.Deed;
import dev.drawdown.dashboard.journal.Journal;
import dev.drawdown.dashboard.screens.Place;
import dev.drawdown.dashboard.screens.Viewer;
import dev.drawdown.dashboard.view.FormPanel;
import dev.drawdown.dashboard.view.Screen;
import dev.drawdown.http.Formats;
import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.http.Response;
import dev.drawdown.http.Urls;
import dev.drawdown.pages.FormBody;
import dev.drawdown.pages.Html;
import dev.drawdown.store.StoreBusy;
import dev.drawdown.store.StoreUnavailable;
import dev.drawdown.tenants.Codes;
import jakarta.inject.Singleton;
import java.util.Map;

/** Hands forms out, and takes them in. */
@Singleton
final class Clerk {
    private static final String KEY = "_key";
    private static final String BASELINE = "_was";

    private final Codes codes;
    private final Timekeeper time;

    /** A form on its way back to the admin. */
    private record Sheet(Form form, Stage stage, Filling baseline, String key) {
        Screen show(Filling filling, Marks marks) {
            return form.show(
                    filling,
                    marks,
                    Map.of(
                            Forgery.FIELD,
                            Forgery.token(stage.viewer().session()),
                            KEY,
                            key,
                            BASELINE,
                            baseline.encoded()));
        }
    }

    Clerk(Codes codes, Timekeeper time) {
        this.codes = codes;
        this.time = time;
    }

    Response offer(Place.Task task, Stage stage) {
        Form form = task.of(stage.viewer());
        return stage.show(new Sheet(form, stage, form.baseline(), newKey()).show(form.opening(), Marks.NONE));
    }

    Response take(Place.Task task, Stage stage) {
        Viewer viewer = stage.viewer();
        FormBody body = FormBody.of(viewer.request());
        Forgery.requireOwnForm(viewer.request(), viewer.session(), body);
        Form form = task.of(viewer);
        Sheet sheet = new Sheet(
                form,
                stage,
                form.filledWith(FormBody.parse(body.first(BASELINE))),
                Formats.identifier(100).parse(KEY, body.first(KEY)));
        Filling typed = form.filledWith(body);
        if (!body.first(FormPanel.ADD).isEmpty()) {
            return stage.show(sheet.show(typed.withRowIn(body.first(FormPanel.ADD)), Marks.NONE));
        }
        if (!body.first(FormPanel.REMOVE).isEmpty()) {
            return stage.show(sheet.show(typed.without(body.first(FormPanel.REMOVE)), Marks.NONE));
        }

        Filling filling = typed.withoutBlankRows();
        Filling.Reading reading = filling.read();
        if (!reading.complaints().isEmpty()) {
            return stage.refuse(
                    Problem.of(ProblemType.VALIDATION_ERROR, ""), sheet.show(filling, Marks.of(reading.complaints())));
        }
        try {
            return act(
                    sheet,
                    filling,
                    new Submission(
                            viewer.api(), reading.json(), sheet.baseline.read().json(), sheet.key));
        } catch (RuntimeException failure) {
            Problem problem = Html.explain(viewer.exchange(), failure);
            if (problem.type().status() >= 500) {
                // The form keeps its key, which settles whether the first try took effect.
                return stage.refuse(
                        problem,
                        sheet.show(
                                filling,
                                new Marks(
                                        Map.of(),
                                        "It is not known whether this was saved. Send it again from this page.")));
            }
            return stage.refuse(
                    problem,
                    new Sheet(form, stage, sheet.baseline, newKey()).show(filling, form.marksOf(problem, filling)));
        }
    }

    private Response act(Sheet sheet, Filling filling, Submission submission) {
        Viewer viewer = sheet.stage.viewer();
        Journal journal = new Journal(viewer.environment());
        String id = codes.ordered();
        Deed deed = new Deed(
                time.now(),
                viewer.session().email(),
                viewer.request().sourceIp(),
                sheet.form.summary(),
                filling.changesSince(sheet.baseline),
                null,
                false);
        journal.begin(id, deed);

        Form.Outcome outcome;
        try {
            outcome = sheet.form.submit(submission);
        } catch (Problem refusal) {
            if (refusal.type().status() < 500) {
                quietly(viewer, () -> journal.strike(id));
            }
            throw refusal;
        }

        if (outcome instanceof Form.Once once) {
            quietly(viewer, () -> journal.finish(id, deed, null));
            return sheet.stage.show(once.screen());
        }
        String next = ((Form.Next) outcome).href();
        String href = next.isEmpty() ? viewer.here() : next;
        if (submission.wasIdle()) {
            quietly(viewer, () -> journal.strike(id));
            return sheet.stage.goTo(href);
        }
        quietly(viewer, () -> journal.finish(id, deed, href));
        return sheet.stage.goTo(Urls.with(href, Viewer.DONE, id));
    }

    /** The outcome is settled by now, and the admin must hear it, even if the deed stays on record as unknown. */
    private static void quietly(Viewer viewer, Runnable write) {
        try {
            write.run();
        } catch (StoreBusy | StoreUnavailable failure) {
            viewer.exchange().failed(failure);
        }
    }

    private String newKey() {
        return "dashboard-" + codes.random(20);
    }
}
