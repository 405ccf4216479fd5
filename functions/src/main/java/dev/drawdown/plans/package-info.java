/** What a tenant sells by subscription: plans, their variants, and what those grant and allow. */
@NullMarked
package dev.drawdown.plans;

import org.jspecify.annotations.NullMarked;
