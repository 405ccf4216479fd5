/**
 * Forms, each described once. The description shows a record, turns what was typed into the API's JSON, and puts the API's refusals back
 * beside their fields. Nothing here judges a value that the API judges.
 */
@NullMarked
package dev.drawdown.dashboard.forms;

import org.jspecify.annotations.NullMarked;
