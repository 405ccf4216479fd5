/** An invented business, played through the API, so that the dashboard has something to show. */
@NullMarked
package dev.drawdown.local.demo;

import org.jspecify.annotations.NullMarked;
