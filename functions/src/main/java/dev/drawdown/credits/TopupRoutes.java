package dev.drawdown.credits;

import static java.util.Objects.requireNonNull;

import dev.drawdown.accounts.Accounts;
import dev.drawdown.accounts.Booked;
import dev.drawdown.accounts.EntryView;
import dev.drawdown.accounts.Note;
import dev.drawdown.accounts.PartId;
import dev.drawdown.accounts.Target;
import dev.drawdown.accounts.Work;
import dev.drawdown.accounts.WritePath;
import dev.drawdown.api.Call;
import dev.drawdown.api.Idempotency;
import dev.drawdown.api.Page;
import dev.drawdown.api.Pager;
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
import dev.drawdown.ledger.EntryType;
import dev.drawdown.store.Codec;
import dev.drawdown.store.Document;
import dev.drawdown.store.Key;
import dev.drawdown.store.Write;
import dev.drawdown.tenants.Scope;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Credits that were paid for elsewhere. */
@Singleton
public final class TopupRoutes implements Routes {
    /** An empty item for each top-up, under its entry's sequence, so that listing them reads no other entries. */
    private static final String LISTED = "t#";

    private static final Codec<Payment> PAYMENT = new Codec<>(Payment.class, 1);
    private static final Format<String> CURRENCY = Formats.text(10)
            .map("", code -> code.equalsIgnoreCase("mc") ? "mc" : code.toUpperCase(Locale.ROOT))
            .where(TopupRoutes::isCurrency, "must be an ISO 4217 code, such as USD, or mc");

    private final Naming naming;
    private final WritePath writePath;
    private final Accounts accounts;

    public TopupRoutes(Naming naming, WritePath writePath, Accounts accounts) {
        this.naming = naming;
        this.writePath = writePath;
        this.accounts = accounts;
    }

    private record Topup(Naming.InBody customer, GrantRequest grant, Note.Origin origin) {}

    /** The entry that an external payment id was granted in. */
    record Payment(String entryId) {}

    @Override
    public List<Route> routes() {
        return Stream.concat(
                        Stream.of(
                                Route.post("/v1/topup/grant", Scope.CREDITS_WRITE, Idempotency.REQUIRED, this::grant)),
                        Naming.underEveryPath(Route.get("/topups", Scope.CREDITS_READ, this::list)))
                .toList();
    }

    private Reply grant(Call call) {
        Topup topup = call.body(body -> read(body, call.environment().now()));
        String paymentId = topup.origin().externalPaymentId();
        List<Key> payments = paymentId == null ? List.of() : List.of(Key.of("payment#" + paymentId));
        Target target = naming.inBodyOrNew(call.environment(), topup.customer());
        return writePath.run(call.environment(), new Work(target, call.claim(), payments, draft -> {
            long sequence = draft.account().sequence() + 1;
            for (Key payment : payments) {
                draft.read(payment).map(PAYMENT::decode).ifPresent(earlier -> {
                    throw Problem.of(
                            ProblemType.CONFLICT,
                            "This external_payment_id was already granted, in entry " + earlier.entryId()
                                    + ". A payment grants once.");
                });
                draft.write(Write.insert(
                        payment,
                        PAYMENT.encode(new Payment(
                                PartId.Kind.ENTRY.of(target.id(), sequence).toString()))));
            }
            draft.write(Write.insert(target.id().key(LISTED + Key.ordinal(sequence)), Document.EMPTY));
            return topup.grant().post(draft, EntryType.TOPUP, topup.origin());
        }));
    }

    private static Topup read(Fields body, Instant now) {
        Naming.InBody customer = Naming.InBody.read(body);
        boolean fromPackage = body.has("package_id");
        if (fromPackage) {
            body.reject("package_id", FieldError.Code.NOT_FOUND, "names no package; send credits");
        }
        long creditsMc = fromPackage
                ? body.optional("credits", Formats.POSITIVE, 1L)
                : body.required("credits", Formats.POSITIVE);
        GrantRequest grant = GrantRequest.read(body, creditsMc, now);
        Note.Origin origin = new Note.Origin(
                grant.source(),
                body.optional("price_paid", Formats.NON_NEGATIVE),
                body.optional("currency", CURRENCY),
                body.optional("external_payment_id", Formats.identifier(255)));
        return new Topup(customer, grant, origin);
    }

    private Reply list(Call call) {
        Pager.Wish wish = call.query(Pager.Wish::read);
        Target target = naming.inPath(call);
        Pager pager = new Pager(call.environment(), "topups " + target.id(), wish);
        String end = LISTED
                + Key.ordinal(
                        accounts.read(call.environment(), target).account().sequence() + 1);
        Page<Long> page = pager.page(new Pager.Range(target.id().partition(), LISTED, end, ""))
                .map(item -> Long.parseLong(item.key().sort().substring(LISTED.length())));
        Map<Long, Booked> entries = Booked.readAll(call.store(), target.id(), page.data());
        return Reply.ok(page.map(sequence -> EntryView.of(target.id(), requireNonNull(entries.get(sequence)))));
    }

    private static boolean isCurrency(String code) {
        return code.equals("mc")
                || Currency.getAvailableCurrencies().stream()
                        .anyMatch(currency -> currency.getCurrencyCode().equals(code));
    }
}
