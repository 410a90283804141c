import { type Fixture, json, numbers, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { jsonApi } from "./json-api.ts";

export const TICKETS = {
  url: "https://tickets.example/find?q={query}&skip={offset}&take={limit}",
  results: "data.items",
  total: "data.count",
  fields: { url: "https://tickets.example/{id}", title: "subject", description: "body.text", published: "opened" },
};

export const ticket = (n: number) => ({
  id: n,
  subject: `Otter café ${n}`,
  body: { text: "<b>Otters</b> &amp; rivers" },
  opened: 1_772_530_200,
});

export const tickets =
  (total: number): Service =>
  ({ params }) =>
    json({ data: { count: total, items: numbers(Number(params.skip), Number(params.take), total).map(ticket) } });

export const fixture: Fixture = {
  create: () => jsonApi({ ...TICKETS, apiKey: SECRET }),
  query: "otter",
  options: { pageSize: 3 },
  service: tickets(5),
  empty: tickets(0),
};
