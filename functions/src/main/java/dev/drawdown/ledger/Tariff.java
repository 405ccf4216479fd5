package dev.drawdown.ledger;

/** A metric's price, and which blocks may pay it. */
public record Tariff(String metric, Price price, CreditSource source) {
    /** No units cost nothing, even at a flat price. */
    Price.Cost cost(Account account, long units) {
        Meter meter = account.meters().getOrDefault(metric, Meter.ZERO);
        return units == 0 ? new Price.Cost(0, meter) : price.cost(units, meter, account.asOf());
    }

    boolean payableFrom(BlockTerms terms) {
        boolean fromSource =
                switch (source) {
                    case ANY -> true;
                    case PLAN -> !terms.isWallet();
                    case WALLET -> terms.isWallet();
                };
        return fromSource && (terms.metrics().isEmpty() || terms.metrics().contains(metric));
    }
}
