package dev.drawdown.simulation.operations;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.drawdown.simulation.model.Account;
import dev.drawdown.simulation.model.Action;
import dev.drawdown.simulation.model.Answer;
import dev.drawdown.simulation.model.Shape;
import java.util.List;
import java.util.stream.Stream;

/** An action that changes nothing. */
interface Read extends Action {
    ObjectNode view(Account account);

    @Override
    default Keying keying() {
        return Keying.NONE;
    }

    @Override
    default Answer decide(Account account) {
        return Answer.shown(view(account));
    }

    static ObjectNode page(Stream<ObjectNode> newestFirst, long limit) {
        List<ObjectNode> found = newestFirst.limit(limit + 1).toList();
        return Shape.of(
                "data", found.stream().limit(limit).toList(), "pagination", Shape.of("has_more", found.size() > limit));
    }
}
