package dev.drawdown.accounts;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.drawdown.ledger.Share;
import java.util.List;

/** The storage format of an amount in a block. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"block", "amount"})
record ShareRow(long block, long amount) {
    static List<ShareRow> of(List<Share> shares) {
        return shares.stream()
                .map(share -> new ShareRow(share.block(), share.amountMc()))
                .toList();
    }

    static List<Share> toShares(List<ShareRow> rows) {
        return rows.stream().map(row -> new Share(row.block, row.amount)).toList();
    }
}
