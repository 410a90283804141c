import type { Hit } from "@fossick/core";
import { asId, asList, asNumber, asRecord, asText, asTexts, isoDate } from "../kit/index.ts";
import type { Listing, Money } from "./listing.ts";

function money(value: unknown): Money | undefined {
  const [amount, currency] = [asNumber(asRecord(value).value), asText(asRecord(value).currency)];
  return amount !== undefined && currency ? { amount, currency } : undefined;
}

/** Reads an item summary of eBay's Browse API. */
export function toListing(item: Record<string, unknown>): Hit<Listing> {
  const [seller, place] = [asRecord(item.seller), asRecord(item.itemLocation)];
  const categories = asList(item.categories).map(asRecord);
  const category = categories.find(({ categoryId }) => categoryId === asList(item.leafCategoryIds)[0]) ?? categories[0];
  const costs = asList(item.shippingOptions).flatMap((option) => money(asRecord(option).shippingCost) ?? []);
  const picture = asText(asRecord(item.image).imageUrl);
  const startDate = isoDate(item.itemCreationDate) ?? isoDate(item.itemOriginDate);
  return {
    url: asText(item.itemWebUrl),
    title: asText(item.title),
    id: asId(item.itemId),
    description: asText(item.shortDescription),
    published: startDate,
    // Despite their names, `image` is the small picture and `thumbnailImages` the large.
    thumbnailUrl: picture,
    imageUrl: asText(asRecord(asList(item.thumbnailImages)[0]).imageUrl) ?? picture,
    itemNumber: asId(item.legacyItemId) ?? asText(item.itemId)?.split("|")[1],
    buyingOptions: asTexts(item.buyingOptions),
    price: money(item.price),
    bidAmount: money(item.currentBidPrice),
    bidCount: asNumber(item.bidCount),
    shipping: costs.sort((a, b) => a.amount - b.amount)[0],
    condition: asText(item.condition),
    category: asText(category?.categoryName),
    categoryId: asId(category?.categoryId),
    seller: asText(seller.username),
    sellerFeedbackScore: asNumber(seller.feedbackScore),
    sellerFeedbackPercent: asNumber(seller.feedbackPercentage),
    location: asTexts([place.city, place.stateOrProvince, place.postalCode, place.country]).filter(Boolean).join(", "),
    startDate,
    endDate: isoDate(item.itemEndDate),
    watcherCount: asNumber(item.watchCount),
    promoted: item.priorityListing === true || undefined,
    raw: item,
  };
}
