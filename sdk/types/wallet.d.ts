import type { Transaction } from "./common.js";

export interface CreditsConfig {
  creditsEnabled: boolean;
  creditsPerDollar: number;
  currency: string;
  displayName: string;
  displaySymbol: string | null;
  displaySymbolPosition: "prefix" | "suffix";
  displayDecimals: number;
  minPurchaseCents: number;
  maxPurchaseCents: number;
  manualTopUpAvailable: boolean;
  autoTopUpAvailable: boolean;
  overdrawEnabled: boolean;
  paymentProvider: "stripe" | "sandbox" | null;
  stripePublishableKey: string | null;
}

export interface Order {
  amountCents: number;
  paymentMethodId: string;
  /** The same one never charges twice. After a decline, use a new one. */
  idempotencyKey: string;
}

export interface PaymentMethod {
  id: string;
  provider: "stripe" | "sandbox";
  methodType: string;
  cardBrand: string;
  cardLast4: string;
  cardExpMonth: number;
  cardExpYear: number;
  priority: number;
}

export interface AutoTopUpTerms {
  enabled: boolean;
  thresholdCents?: number;
  purchaseAmountCents?: number;
  maxPerDay?: number;
  monthlyLimitCents?: number | null;
}

export interface AutoTopUpStatus extends AutoTopUpTerms {
  thresholdCents: number;
  purchaseAmountCents: number;
  maxPerDay: number;
  status: "active" | "disabled" | "retrying" | "paused" | "limit_reached";
  lastFailureReason?: string;
  retriesRemaining?: number;
  nextRetryAt?: string;
}

export interface Plan {
  id: string;
  name: string;
  code: string | null;
  description: string | null;
  variants: {
    priceId: string;
    name: string;
    billingCycle: "day" | "week" | "month" | "year" | "lifetime";
    /** In the currency's minor unit. */
    price: number;
    currency: string;
    trialDays: number;
    creditGrants: { credits: number; intervalSeconds: number | null }[];
  }[];
}

export interface Leaving {
  /** With `false` the browser stays, and the URL is yours to open. */
  redirect?: boolean;
}

/** The money of the signed-in customer's active organisation. Amounts are credits, unless they say cents. */
export interface Wallet {
  getBalance(): Promise<{ balance: number }>;
  /** Newest first. */
  getTransactions(page?: { limit?: number; offset?: number }): Promise<{ transactions: Transaction[] }>;
  /** Needs no sign-in. */
  getCreditsConfig(): Promise<CreditsConfig>;
  purchaseCredits(order: Order): Promise<{ creditsPurchased: number; newBalance: number; paymentIntentId: string }>;
  getPaymentMethods(): Promise<PaymentMethod[]>;
  /** Give the secret to Stripe.js, which saves the card. */
  createSetupIntent(): Promise<{ clientSecret: string }>;
  /** In a test environment with no Stripe key. */
  addSandboxCard(outcome?: "succeeds" | "declines" | "needs_authentication"): Promise<PaymentMethod>;
  deletePaymentMethod(id: string): Promise<void>;
  /** The first is tried first. */
  reorderPaymentMethods(ids: string[]): Promise<PaymentMethod[]>;
  getAutoTopUpStatus(): Promise<AutoTopUpStatus>;
  updateAutoTopUp(terms: AutoTopUpTerms): Promise<AutoTopUpStatus>;
  /** What is on sale. Needs no sign-in. */
  getPlans(): Promise<Plan[]>;
  /** Sends the browser to pay for a subscription. It comes back to this page, unless you name others. */
  checkout(order: { priceId: string; successUrl?: string; cancelUrl?: string } & Leaving): Promise<{ url: string }>;
  /** Sends the browser to manage its subscription. */
  openPortal(options?: { returnUrl?: string } & Leaving): Promise<{ url: string }>;
}
