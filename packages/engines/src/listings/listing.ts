import type { Result } from "@fossick/core";

/** A price as the service lists it. It is never converted to another currency. */
export interface Money {
  /** In whole units, such as 12.5. */
  amount: number;
  /** ISO 4217, such as `USD`. */
  currency: string;
}

/**
 * Something for sale, or another notice with a start and an end. An engine fills what its service gives; `ebay` has no
 * `bidder`, `company`, `questionCount` or `sold`.
 */
export interface Listing extends Result {
  /** The number that people see and quote. */
  itemNumber?: string;
  /** How it can be bought. On eBay: `AUCTION`, `FIXED_PRICE` and `BEST_OFFER`. */
  buyingOptions?: string[];
  /** A plain auction may have only a `bidAmount`. */
  price?: Money;
  /** The highest bid, or the starting price while there is none. */
  bidAmount?: Money;
  bidCount?: number;
  /** The highest bidder. */
  bidder?: string;
  /** The cheapest that is quoted. An amount of 0 is free; without this field the cost is unknown. */
  shipping?: Money;
  condition?: string;
  category?: string;
  categoryId?: string;
  seller?: string;
  sellerFeedbackScore?: number;
  /** The share of the seller's feedback that is positive, 0–100. */
  sellerFeedbackPercent?: number;
  company?: string;
  /** Such as `Leeds, LS1***, GB`. */
  location?: string;
  /** ISO 8601. So is `endDate`, which an open-ended listing lacks. */
  startDate?: string;
  endDate?: string;
  questionCount?: number;
  /** eBay gives it only to applications that it has approved for this. */
  watcherCount?: number;
  sold?: boolean;
  /** The seller paid for a better place among the results. */
  promoted?: boolean;
}
