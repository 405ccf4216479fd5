package dev.drawdown.metering;

import dev.drawdown.accounts.AccountState;
import dev.drawdown.accounts.Accounts;
import dev.drawdown.api.Call;
import dev.drawdown.api.Page;
import dev.drawdown.api.Reply;
import dev.drawdown.api.Route;
import dev.drawdown.api.Routes;
import dev.drawdown.customers.Naming;
import dev.drawdown.http.Formats;
import dev.drawdown.tenants.Scope;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;

/** Checks, which move no credits. */
@Singleton
public final class EntitlementRoutes implements Routes {
    private final Naming naming;
    private final Catalog catalog;
    private final Accounts accounts;

    public EntitlementRoutes(Naming naming, Catalog catalog, Accounts accounts) {
        this.naming = naming;
        this.catalog = catalog;
        this.accounts = accounts;
    }

    @Override
    public List<Route> routes() {
        return Naming.underEveryPath(
                        Route.get("/entitlements/{key}", Scope.CREDITS_READ, this::checkOne),
                        Route.get("/entitlements", Scope.CREDITS_READ, this::checkAll))
                .toList();
    }

    private Reply checkOne(Call call) {
        long units = units(call);
        String key = call.variable("key");
        Metric metric = catalog.find(call.environment(), key).orElseThrow(() -> Catalog.notFound(key));
        AccountState state = accounts.read(call.environment(), naming.inPath(call));
        return Reply.ok(Entitlement.check(call.environment().settings(), state, metric, units));
    }

    private Reply checkAll(Call call) {
        long units = units(call);
        AccountState state = accounts.read(call.environment(), naming.inPath(call));
        return Reply.ok(Page.last(Catalog.all(call.store()).stream()
                .sorted(Comparator.comparing(Metric::position).reversed())
                .map(metric -> Entitlement.check(call.environment().settings(), state, metric, units))
                .toList()));
    }

    private static long units(Call call) {
        return call.query(query -> query.optional("units", Formats.POSITIVE, 1L));
    }
}
