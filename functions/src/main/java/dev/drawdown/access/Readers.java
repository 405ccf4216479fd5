package dev.drawdown.access;

import dev.drawdown.accounts.Accounts;
import dev.drawdown.accounts.CustomerId;
import dev.drawdown.logins.Login;
import dev.drawdown.metering.Benefits;
import dev.drawdown.segments.Claimant;
import dev.drawdown.segments.Segment;
import dev.drawdown.segments.Traits;
import dev.drawdown.sessions.Credential;
import dev.drawdown.sessions.SignedIn;
import dev.drawdown.sessions.Visit;
import dev.drawdown.store.Key;
import dev.drawdown.subscriptions.Subscriber;
import dev.drawdown.subscriptions.SubscriptionView;
import dev.drawdown.tenants.Environment;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds out who is asking, in one batch read, or in none for one whose word is not taken. */
@Singleton
final class Readers {
    private final Accounts accounts;
    private final Subscriber subscriber;
    private final Benefits benefits;

    /** The accounts are those whose subscriptions and purchases count: the active organisation's, and then their own. */
    record Known(Reader reader, List<CustomerId> accounts) {}

    Readers(Accounts accounts, Subscriber subscriber, Benefits benefits) {
        this.accounts = accounts;
        this.subscriber = subscriber;
        this.benefits = benefits;
    }

    Known find(Visit visit, Claimant claimant, List<Segment> segments) {
        CustomerId id = claimant.customer();
        if (id == null || !claimant.verified()) {
            return new Known(Reader.unverified(id != null), List.of());
        }
        Environment environment = visit.environment();
        List<CustomerId> named = Stream.of(
                        visit.credential() instanceof Credential.Token token ? token.organisation() : id, id)
                .distinct()
                .toList();
        List<Key> others = Stream.concat(
                        named.stream().map(Login::key), segments.isEmpty() ? Stream.empty() : Traits.keys(id).stream())
                .distinct()
                .toList();
        Accounts.Bundle read = accounts.readAll(environment, named, others);
        Login login = Login.among(read.items(), id);
        if (visit.credential() instanceof Credential.Token token
                && SignedIn.of(login, token).isEmpty()) {
            throw visit.unauthorized();
        }
        List<CustomerId> shared = named.stream()
                .filter(each -> login.roleIn(each).isPresent()
                        && !Login.among(read.items(), each).suspended())
                .toList();
        Set<String> plans = shared.stream()
                .flatMap(each -> read.state(each).stream())
                .flatMap(state -> subscriber.live(environment, state).stream())
                .filter(subscription -> subscription.status().isRunning())
                .map(SubscriptionView::planId)
                .collect(Collectors.toSet());
        Set<String> theirs = read
                .state(id)
                .filter(state -> !segments.isEmpty())
                .map(state -> Traits.of(state, read.items(), benefits))
                .stream()
                .flatMap(traits -> segments.stream().filter(segment -> segment.includes(traits)))
                .map(Segment::id)
                .collect(Collectors.toSet());
        return new Known(new Reader(true, true, login.suspended(), plans, theirs), shared);
    }
}
