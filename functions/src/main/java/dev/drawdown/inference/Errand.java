package dev.drawdown.inference;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.instruments.Instrument;
import dev.drawdown.instruments.Upstream;
import java.util.List;

/**
 * A request as it is passed on: unstreamed, and with its output capped.
 *
 * @param most what it can use. A token is at least a byte of the text.
 */
record Errand(Instrument instrument, Protocol protocol, ObjectNode request, Protocol.Tokens most) {
    static Errand of(Instrument instrument, Protocol protocol, ObjectNode asked, int bytes) {
        ObjectNode request = copy(asked).without("stream");
        long output = protocol.capOutput(request, instrument.terms().maxOutputTokens());
        Errand errand = new Errand(instrument, protocol, request, new Protocol.Tokens(bytes, output));
        if (errand.suppliers().isEmpty()) {
            throw Problem.of(
                    ProblemType.NOT_FOUND,
                    "The model " + instrument.symbol() + " is not served in this route's format.");
        }
        return errand;
    }

    List<Upstream> suppliers() {
        return instrument.terms().suppliers().stream()
                .filter(supplier -> supplier.format() == protocol.dialect())
                .toList();
    }

    ObjectNode requestFor(Upstream supplier) {
        return copy(request).put("model", supplier.model());
    }

    /** Only top-level fields are ever changed, so the megabytes below them are shared. */
    private static ObjectNode copy(ObjectNode request) {
        return request.objectNode().setAll(request);
    }
}
