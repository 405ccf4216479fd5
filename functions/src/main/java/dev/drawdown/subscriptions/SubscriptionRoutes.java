package dev.drawdown.subscriptions;

import dev.drawdown.accounts.Draft;
import dev.drawdown.accounts.PartId;
import dev.drawdown.accounts.Target;
import dev.drawdown.accounts.Work;
import dev.drawdown.accounts.WritePath;
import dev.drawdown.api.Call;
import dev.drawdown.api.Idempotency;
import dev.drawdown.api.Reply;
import dev.drawdown.api.Route;
import dev.drawdown.api.Routes;
import dev.drawdown.customers.Naming;
import dev.drawdown.http.FieldError;
import dev.drawdown.http.Fields;
import dev.drawdown.http.Format;
import dev.drawdown.http.Formats;
import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.plans.Variant;
import dev.drawdown.plans.Variants;
import dev.drawdown.store.Document;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Write;
import dev.drawdown.tenants.Scope;
import jakarta.inject.Singleton;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Creating subscriptions, and moving them from state to state. */
@Singleton
public final class SubscriptionRoutes implements Routes {
    static final String PATH = "/v1/subscriptions";

    private static final String VARIANT = "plan_variant_id";
    private static final ZoneId UTC = ZoneId.of("UTC");
    private static final Format<ZoneId> ZONE = Formats.text(64).map(UTC, SubscriptionRoutes::zone);

    private final Naming naming;
    private final Variants variants;
    private final WritePath writePath;

    public SubscriptionRoutes(Naming naming, Variants variants, WritePath writePath) {
        this.naming = naming;
        this.variants = variants;
        this.writePath = writePath;
    }

    private record Wanted(Naming.InBody customer, Optional<Variant> variant, ZoneId zone) {}

    private record WantedChange(Optional<Variant> variant, boolean atPeriodEnd) {}

    @Override
    public List<Route> routes() {
        return List.of(
                Route.post(PATH, Scope.SUBSCRIPTIONS_WRITE, Idempotency.REQUIRED, this::create),
                Route.post(
                        PATH + "/{id}/renew",
                        Scope.SUBSCRIPTIONS_WRITE,
                        Idempotency.REQUIRED,
                        call -> plain(call, Moves::renew)),
                Route.post(PATH + "/{id}/cancel", Scope.SUBSCRIPTIONS_WRITE, Idempotency.OPTIONAL, this::cancel),
                Route.post(PATH + "/{id}/change", Scope.SUBSCRIPTIONS_WRITE, Idempotency.OPTIONAL, this::change),
                Route.post(
                        PATH + "/{id}/pause",
                        Scope.SUBSCRIPTIONS_WRITE,
                        Idempotency.OPTIONAL,
                        call -> plain(call, Moves::pause)),
                Route.post(
                        PATH + "/{id}/resume",
                        Scope.SUBSCRIPTIONS_WRITE,
                        Idempotency.OPTIONAL,
                        call -> plain(call, Moves::resume)));
    }

    private Reply create(Call call) {
        Wanted wanted = call.body(body ->
                new Wanted(Naming.InBody.read(body), variant(call, body), body.optional("time_zone", ZONE, UTC)));
        Variant variant = wanted.variant().orElseThrow();
        Target target = naming.inBody(call.environment(), wanted.customer());
        // An empty item for each plan whose trial the customer has had.
        Key tried = target.id().key("trial#" + variant.planId());
        return writePath.run(call.environment(), new Work(target, call.claim(), List.of(tried), draft -> {
            new Admission(draft, variants).requireForNew(variant, VARIANT);
            boolean withTrial = variant.trialDays() > 0 && draft.read(tried).isEmpty();
            if (withTrial) {
                draft.write(Write.insert(tried, Document.EMPTY));
            }
            return Reply.created(Lifecycle.open(draft, variants, variant, wanted.zone(), withTrial)
                    .settle());
        }));
    }

    private Reply cancel(Call call) {
        boolean immediately = call.body(body -> body.optional("cancel_immediately", Formats.BOOLEAN, false));
        return move(call, (draft, life) -> Moves.cancel(life, immediately));
    }

    private Reply change(Call call) {
        WantedChange wanted = call.body(
                body -> new WantedChange(variant(call, body), body.optional("at_period_end", Formats.BOOLEAN, false)));
        Variant variant = wanted.variant().orElseThrow();
        return move(call, (draft, life) -> {
            new Admission(draft, variants)
                    .requireForChange(variant, SubscriptionReads.idIn(call).number());
            Moves.change(life, variant, wanted.atPeriodEnd());
        });
    }

    private Reply plain(Call call, Consumer<Lifecycle> move) {
        call.requireEmptyBody();
        return move(call, (draft, life) -> move.accept(life));
    }

    private Reply move(Call call, BiConsumer<Draft, Lifecycle> move) {
        PartId id = SubscriptionReads.idIn(call);
        try {
            return writePath.run(call.environment(), Work.of(SubscriptionReads.owner(call, id), call.claim(), draft -> {
                Subscription live =
                        Roster.of(draft.state()).find(id.number()).orElseThrow(() -> SubscriptionReads.notFound(call));
                Lifecycle life = new Lifecycle(draft, variants, live);
                move.accept(draft, life);
                return Reply.ok(life.settle());
            }));
        } catch (Problem refusal) {
            // It may have ended in this request's own catching up, so its record is looked for once that is committed.
            Optional<Item> ended = refusal.type() == ProblemType.NOT_FOUND
                    ? call.store().get(Ended.key(id.customer(), id.number()))
                    : Optional.empty();
            throw ended.map(item -> Moves.wrongState(
                            Ended.CODEC.decode(item).subscription().status(), "That is final: create a new one."))
                    .orElse(refusal);
        }
    }

    private Optional<Variant> variant(Call call, Fields body) {
        String id = body.required(VARIANT, Variants.ID);
        Optional<Variant> variant = variants.find(call.environment(), id);
        if (variant.isEmpty()) {
            body.reject(
                    VARIANT,
                    FieldError.Code.NOT_FOUND,
                    Problem.quote(id) + " is not a plan's variant: GET /v1/plans/{id} shows their ids");
        }
        return variant;
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new Format.Mismatch(FieldError.Code.INVALID_VALUE, "must be an IANA time zone, such as Europe/Paris");
        }
    }
}
