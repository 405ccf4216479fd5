/** The API as its users meet it: over HTTP, on each store, with every reply held to openapi.yaml. */
@NullMarked
package dev.drawdown.local.api;

import org.jspecify.annotations.NullMarked;
