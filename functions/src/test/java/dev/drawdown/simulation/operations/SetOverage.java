package dev.drawdown.simulation.operations;

import dev.drawdown.simulation.model.Account;
import dev.drawdown.simulation.model.Action;
import dev.drawdown.simulation.model.Answer;
import dev.drawdown.simulation.model.Overdraft;
import dev.drawdown.simulation.model.Request;
import java.util.Arrays;

record SetOverage(String customer, Overdraft overdraft) implements Action {
    static SetOverage any(Scene scene) {
        String policy = scene.pick(Arrays.asList(null, "block", "block", "allow", "notify"));
        return new SetOverage(scene.customer(), new Overdraft(policy, anyLimit(scene)));
    }

    static Long anyLimit(Scene scene) {
        return scene.oneIn(4) ? null : scene.between(0, 600);
    }

    @Override
    public String name() {
        return "overage";
    }

    @Override
    public Keying keying() {
        return Keying.OPTIONAL;
    }

    @Override
    public Request request() {
        return Request.patch(path(""), overdraft.fields());
    }

    @Override
    public Answer decide(Account account) {
        overdraft.applyTo(account);
        return Answer.changed(overdraft.fields().put("external_customer_id", customer));
    }
}
