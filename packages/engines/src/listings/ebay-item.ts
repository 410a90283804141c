import type { Hit } from "@fossick/core";
import { asId, asList, asNumber, asRecord, asText, asTexts, isoDate } from "../kit/index.ts";
import type { Listing, Money } from "./listing.ts";

function money(value: unknown): Money | undefined {
  const amount = asNumber(asRecord(value).value);
  const currency = asText(asRecord(value).currency);
  return amount !== undefined && currency ? { amount, currency } : undefined;
}

function cheapestShipping(options: unknown): Money | undefined {
  const costs = asList(options).map((option) => money(asRecord(option).shippingCost));
  const [cheapest] = costs.filter((cost) => cost !== undefined).sort((a, b) => a.amount - b.amount);
  return cheapest;
}

/** An item is listed under its own category and all those above it. */
function ownCategory(item: Record<string, unknown>): Record<string, unknown> | undefined {
  const categories = asList(item.categories).map(asRecord);
  const [leafId] = asList(item.leafCategoryIds);
  return categories.find(({ categoryId }) => categoryId === leafId) ?? categories[0];
}

function describePlace(place: unknown): string {
  const { city, stateOrProvince, postalCode, country } = asRecord(place);
  return asTexts([city, stateOrProvince, postalCode, country]).filter(Boolean).join(", ");
}

/** Reads an item summary of eBay's Browse API. */
export function toListing(item: Record<string, unknown>): Hit<Listing> {
  const seller = asRecord(item.seller);
  const category = ownCategory(item);
  const picture = asText(asRecord(item.image).imageUrl);
  const startDate = isoDate(item.itemCreationDate) ?? isoDate(item.itemOriginDate);
  return {
    url: asText(item.itemWebUrl),
    title: asText(item.title),
    id: asId(item.itemId),
    description: asText(item.shortDescription),
    // The order by date follows the first listing, whose day a relisted item keeps.
    published: isoDate(item.itemOriginDate) ?? startDate,
    // Despite their names, `image` is the small picture and `thumbnailImages` the large.
    thumbnailUrl: picture,
    imageUrl: asText(asRecord(asList(item.thumbnailImages)[0]).imageUrl) ?? picture,
    // An id is written as v1|number|variation.
    itemNumber: asId(item.legacyItemId) ?? asText(item.itemId)?.split("|")[1],
    buyingOptions: asTexts(item.buyingOptions),
    price: money(item.price),
    bidAmount: money(item.currentBidPrice),
    bidCount: asNumber(item.bidCount),
    shipping: cheapestShipping(item.shippingOptions),
    condition: asText(item.condition),
    category: asText(category?.categoryName),
    categoryId: asId(category?.categoryId),
    seller: asText(seller.username),
    sellerFeedbackScore: asNumber(seller.feedbackScore),
    sellerFeedbackPercent: asNumber(seller.feedbackPercentage),
    location: describePlace(item.itemLocation),
    startDate,
    endDate: isoDate(item.itemEndDate),
    watcherCount: asNumber(item.watchCount),
    promoted: item.priorityListing === true ? true : undefined,
    raw: item,
  };
}
