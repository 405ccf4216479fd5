/** Work that no request waits for. The worker and the sweeper find items, and hand each to the capability that owns it. */
@NullMarked
package dev.drawdown.background;

import org.jspecify.annotations.NullMarked;
