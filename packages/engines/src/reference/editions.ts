import { languageName } from "../kit/index.ts";

/** Of the languages with a two-letter code, all but these have an edition. */
const WITHOUT_EDITION = ["ae", "lu", "nd", "oj"];

/** Of those with a three-letter code, these have. The factory's `language` can name an edition that is newer. */
const WITH_EDITION = `
  ace ady als alt ami ang ann anp arc ary arz ast atj avk awa azb ban bar bbc bcl bdr bew bjn blk bpy btm bug bxr
  cdo ceb cho chr chy ckb crh csb dag dga din diq dsb dtp dty eml ext fat fon frp frr fur gag gan gcr glk gom gor
  got gpe guc gur guw hak haw hif hsb hyw iba igl ilo inh jam jbo kaa kab kbd kbp kcg kge knc koi krc ksh kus lad
  lbe lez lfn lij lld lmo lrc ltg lzh mad mai mdf mhr min mni mnw mos mrj mus mwl myv mzn nah nan nap nds new nia
  nov nqo nrm nso nup olo pag pam pap pcd pcm pdc pfl pih pms pnb pnt pwn rmy rsk rue rup sah sat scn sco sgs shi
  shn skr smn srn stq syl szl szy tay tcy tdd tet tig tly tpi trv tum tyv udm vec vep vls vro war wuu xal xmf yue
  zea zgh`;

/** Languages whose edition goes by another name. */
const OTHER_NAMES: Record<string, string> = { fil: "tl", gsw: "als", in: "id", iw: "he", nb: "no" };

function hasEdition(code: string): boolean {
  if (code.length === 3) return WITH_EDITION.includes(code);
  return languageName(code) !== undefined && !WITHOUT_EDITION.includes(code);
}

/** The edition for a language such as `pt-BR`; `undefined` if there is none, and so no such host. */
export function editionFor(language: string): string | undefined {
  const [code = language] = language.split("-");
  return OTHER_NAMES[code] ?? (hasEdition(code) ? code : undefined);
}
