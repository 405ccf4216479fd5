package dev.drawdown.customers;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drawdown.accounts.Draft;
import dev.drawdown.accounts.Overage;
import dev.drawdown.http.Change;
import dev.drawdown.http.FieldError;
import dev.drawdown.http.Fields;
import dev.drawdown.http.Format;
import dev.drawdown.http.Formats;
import dev.drawdown.ledger.OveragePolicy;
import dev.drawdown.tenants.Environment;
import java.util.List;
import java.util.function.Consumer;

/** The fields of a request that creates or changes a customer. */
record CustomerChanges(
        Change<String> displayName,
        Change<String> email,
        Change<String> phone,
        Change<String> language,
        Change<JsonNode> metadata,
        Change<OveragePolicy> overagePolicy,
        Change<Long> overdraftLimit,
        List<Consumer<Draft>> preferences) {
    private static final Format<String> NAME = Formats.text(200);
    private static final Format<OveragePolicy> POLICY = Formats.oneOf(OveragePolicy.class);

    static CustomerChanges read(Environment environment, Fields body, Shape shape, List<Preference> preferences) {
        Change<String> name = body.change("display_name", NAME);
        if (shape == Shape.USER) {
            Change<String> userName = body.change("name", NAME);
            if (name.given() && userName.given()) {
                body.reject("display_name", FieldError.Code.NOT_ALLOWED, "is the same field as name: send one of them");
            }
            name = userName.given() ? userName : name;
        }
        return new CustomerChanges(
                name,
                body.change("email", Formats.EMAIL),
                body.change("phone", Formats.identifier(50)),
                body.change("language", Formats.identifier(35)),
                body.change("metadata", Formats.METADATA),
                body.change("overage_policy", POLICY),
                body.change("overdraft_limit", Formats.NON_NEGATIVE),
                preferences.stream()
                        .map(preference -> preference.read(environment, body))
                        .toList());
    }

    Profile.Details applyTo(Profile.Details old) {
        return new Profile.Details(
                displayName.applyTo(old.displayName()),
                email.applyTo(old.email()),
                phone.applyTo(old.phone()),
                language.applyTo(old.language(), Profile.Details.UNSET.language()),
                metadata.applyTo(old.metadata()));
    }

    void applyTo(Draft draft) {
        Overage old = draft.state().overage();
        draft.setOverage(new Overage(overagePolicy.applyTo(old.policy()), overdraftLimit.applyTo(old.limitMc())));
        preferences.forEach(change -> change.accept(draft));
    }
}
