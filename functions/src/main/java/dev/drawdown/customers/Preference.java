package dev.drawdown.customers;

import dev.drawdown.accounts.AccountState;
import dev.drawdown.accounts.Draft;
import dev.drawdown.http.Fields;
import dev.drawdown.tenants.Environment;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A field of the customer that another capability owns, and keeps in a rider. */
public interface Preference {
    String field();

    /** Reads the field, if the body has it, and gives the change to make. */
    Consumer<Draft> read(Environment environment, Fields body);

    @Nullable
    Object show(AccountState state);
}
