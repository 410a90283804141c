import { type Fixture, SECRET, type Service, xml } from "../../../../test/support/fixture.ts";
import { articles } from "./pubmed.fixture.ts";
import { pubmed } from "./pubmed.ts";

export const article = (id: string) => `
<PubmedArticle>
  <MedlineCitation>
    <PMID Version="1">${id}</PMID>
    <Article>
      <Journal>
        <JournalIssue>
          <Volume>12</Volume><Issue>3</Issue>
          <PubDate><Year>2024</Year><Month>Mar</Month><Day>05</Day></PubDate>
        </JournalIssue>
        <Title>Journal of otter medicine</Title>
      </Journal>
      <ArticleTitle>β-Carotene in <i>Lutra lutra</i> &amp; kin, case ${id}.</ArticleTitle>
      <Pagination><MedlinePgn>221-8</MedlinePgn></Pagination>
      <Abstract>
        <AbstractText Label="AIMS">We count CO<sub>2</sub>.</AbstractText>
        <AbstractText Label="RESULTS">They swim (p &lt; 0.05).</AbstractText>
      </Abstract>
      <AuthorList><Author><LastName>Müller</LastName><ForeName>Käthe</ForeName><Initials>K</Initials></Author></AuthorList>
    </Article>
    <CommentsCorrectionsList><CommentsCorrections><PMID>1</PMID></CommentsCorrections></CommentsCorrectionsList>
    <MeshHeadingList><MeshHeading><DescriptorName>Otters</DescriptorName></MeshHeading></MeshHeadingList>
    <OtherAbstract><AbstractText>Wir zählen.</AbstractText></OtherAbstract>
  </MedlineCitation>
  <PubmedData>
    <ArticleIdList>
      <ArticleId IdType="pmc">PMC7${id}</ArticleId><ArticleId IdType="doi">10.1000/otter${id}</ArticleId>
    </ArticleIdList>
    <ReferenceList>
      <Reference><ArticleIdList><ArticleId IdType="doi">10.1000/cited</ArticleId></ArticleIdList></Reference>
    </ReferenceList>
  </PubmedData>
</PubmedArticle>`;

/** The records come in another order than was asked for. */
export const wholeRecords =
  (total: number, write = article): Service =>
  (sent) => {
    if (!sent.url.pathname.endsWith("/efetch.fcgi")) return articles(total)(sent);
    const records = sent.params.id.split(",").reverse().map(write).join("");
    return xml(`<?xml version="1.0"?>
<!DOCTYPE PubmedArticleSet PUBLIC "-//NLM//DTD PubMedArticle//EN" "https://dtd.example/pubmed.dtd">
<PubmedArticleSet>${records}</PubmedArticleSet>`);
  };

export const fixture: Fixture = {
  create: () => pubmed({ apiKey: SECRET, abstracts: true }),
  query: "otter",
  options: { pageSize: 3 },
  service: wholeRecords(5),
  empty: wholeRecords(0),
};
