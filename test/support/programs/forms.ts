// Forms of code for the built-ins and the writes. `#name` is a hole, and `‹a¦b›` a choice. `#v` is a new name.
const lines = (text: string) => text.trim().split(/\n\s*/);

export const NUMBERS = lines(`
  (#n ‹&¦|¦^¦<<¦>>¦>>>› ‹#n¦#n¦33¦2147483647›)
  (‹~¦+›#n)
  (#n ‹/¦%› ‹#n¦2¦4›)
  (#n ‹+¦-¦*› ‹0.5¦-0¦1e21¦Infinity¦null¦true¦#n / 4›)
  ((#n) ** ‹2¦0¦3›)
  Math.‹floor¦ceil¦trunc¦round¦abs¦sign¦sqrt¦fround›(‹#n¦#n * 0.5¦#n * -0.25›)
  Math.‹min¦max›(‹#n, #n * -0.5¦...#list¦#n, ...#list¦0, -0¦#n, NaN›)
  Math.‹imul(#n, #n)¦pow(#n, 2)›
  #text.‹length¦charCodeAt(#n)¦codePointAt(#n)¦indexOf(#text)¦lastIndexOf(#text)›
  ‹parseInt(#text)¦parseInt(#text, 10)¦Number.parseInt(#text, 16)¦Number(#text)¦(+#text)¦(#text * 1)›
  #list.‹at(#n)¦indexOf(#n)¦lastIndexOf(#n)¦findIndex(#keep)¦findLast(#keep)›
  #list.reduceRight((p, q) => p * 2 - q, #n)
  #list.reduce((p, q, i, all) => p + q * all.length - i, 0)
  ‹new Set(#list).size¦new Map(#list.entries()).get(#n)¦RATES.get(#n)¦Object.keys({ b: 1, [#text]: 2 }).length›
  ‹new Span(#n, #n)¦Span.upTo(#n)›.‹size¦from¦moved().size¦moved(#n).from›
  [...#list].‹pop()¦shift()¦push(#n)¦unshift(#n, 1)›
`);

export const BIGINTS = lines(`
  (#big ‹&¦|¦^› #big)
  (#big ‹<<¦>>› (#big % 9n))
  ‹(~#big)¦((#big) ** 2n)›
`);

export const REGEXES =
  String.raw`/a/ /\s/ /[^a-z]/ /\d+/ /[a-z]+/i /^.$/ /^\W*$/ /(a)\1/ /\b\w/ /a*?b|,/ /(?:(a)|b)+/
  /(\w)(\w)?/ /a*/ /\d{2,3}(?!\.)/ /(?=b)/ /[\ud800-\udbff]/ /./s /(a?)*b/`.split(/\s+/);

export const TEXTS = lines(`
  #text.‹slice(#n)¦slice(#n, #n)¦substring(#n, #n)¦substring(#n)¦charAt(#n)¦concat(#text, #n)›
  (‹#text[#n]¦#text.at(#n)› + '')
  #text.‹trim¦trimStart¦trimEnd¦toUpperCase¦toLowerCase›()
  #text.‹repeat(#n % 3)¦padStart(#n % 9)¦padStart(5, #text)¦padEnd(#n % 9, #text)›
  #text.split(‹''¦#text¦'a'¦/[, ]+/›).‹reverse().¦sort().¦¦›join(‹''¦#text¦›)
  [...#text].reverse().join('')
  #text.‹replace¦replaceAll›(#text, ‹#text¦'[$&$$]'¦(found) => found.length›)
  #text.replace(#regex‹¦g›, ‹''¦#text¦'<$&>'¦(found) => found + #n›)
  #text.replace(/(a)|(b)/g, ‹'$2$1'¦(all, a, b) => b + all›)
  String(‹#n¦#big¦#test›)
  String.fromCharCode(‹#n + 97¦0xd83d, 0xde00 + #n¦...#list›)
  (‹#n¦#big›).toString(‹¦2¦16›)
  (#n ‹/ 8¦* 0.1¦›).toFixed(‹¦2›)
  #list.join(‹#text¦›)
`);

export const TESTS = lines(`
  (‹#n¦#text¦#big¦#test¦item?.count› ‹==¦!=› ‹#n¦#n¦#text›)
  (#text ‹<¦<=¦>¦>=› ‹#text¦#text¦#n›)
  #text.‹includes¦startsWith¦endsWith›(#text)
  ‹#regex¦#regex¦WORD›.test(#text)
  ‹Array.isArray¦Boolean¦Number.isNaN›(#any)
  ‹isNaN¦isFinite¦Number.isInteger›(#n / 2)
  ‹VOWELS.has(#text)¦RATES.has(#n)¦new Set(#list).has(#n)¦[NaN].includes(#n)›
  ‹(#text in TABLE)¦Object.hasOwn(TABLE, #text)›
`);

export const LISTS = lines(`
  #list.concat(‹#list¦#n¦#n, #list›)
  [...#list].sort(‹¦(p, q) => p - q¦(p, q) => q % 2 - p % 2¦(p, q) => (p < q ? 1 : -1)›)
  #list.‹slice().reverse()¦toReversed()¦toSorted((p, q) => q - p)¦filter(Boolean)¦map(Number)›
  #list.slice().‹fill(#n)¦fill(#n, #n, #n)¦splice(#n)¦splice(#n, #n)›
  ‹#list.flatMap((x) => [x, #n])¦[#list, #n].flat()›
  Array.from(‹#list¦{ length: #n % 4 }¦new Set(#list)›, #each)
  ‹Array(#n % 4).fill(#n)¦[...new Array(3).keys()]¦Array(#n, 1)›
  [...‹new Set(#list)¦new Map(#list.map((x, i) => [x, i])).keys()¦RATES.values()›]
  Object.values(‹{ b: #n, 2: 0, a: 1, 1: #n }¦Object.fromEntries(#list.entries())›)
  #list.reduce((all, x) => { if (#test) all.push(x); return all; }, [])
`);

export const OTHERS = lines(`
  #text.match(#regex‹¦g›)
  #text.match(WORD)
  ‹#text.split(#text)¦[...#text]¦Array.from(#text)›
  ‹new Set(#text)¦new Map([[#n, 1], [#n, 2]])¦Object.entries({ z: 1, ...{ 3: 0, y: 2 } as Record<string, number>, [#text]: 3 })›
`);

/** These have the variables that `Writer.body` declares. */
export const WRITES = lines(`
  total = ‹other++ + other¦(other = #n) - other¦other + (other -= 2)¦--other * total++¦(other++, total)›;
  ‹#test && total++¦#test || out.push(total++)¦#test ? other-- : out.pop()¦other ??= total++¦void total++›;
  total ‹|¦&¦^¦<<¦>>¦>>>¦%¦/›= #n;
  out[‹#n % 4¦out.length¦other++ % 3›] ‹=¦=¦+=¦??=¦||=› #n;
  total += ‹out.pop()¦out.shift()¦out.unshift(#n)¦out.splice(#n, #n, #n).length¦(out[0] = #n)¦out[0]++›;
  out.‹reverse()¦sort()¦sort((p, q) => q - p)¦fill(#n, 1)¦splice(#n, 1)¦push(out.pop() + 1, #n)›;
  ‹[out[0], out[1]] = [out[1], #n]¦[total, out[0]] = #list›;
  grid[‹0¦1¦#n % 3›]‹[0] = #n¦[1] += grid[0][0]¦.push(#n)¦.reverse()¦ = [#n]¦ = out¦ = grid[0]›;
  ‹kept = grid[1]¦kept = grid.slice()¦grid.push([total])¦grid.push(kept)¦kept = [out].map((x) => x)›;
  ‹seen.add(#n)¦seen.add(#n).add(0)¦other += seen.delete(#n)¦seen.clear()¦total += seen.has(#n)›;
  ‹map.set(#n, [#n])¦map.get(0).push(#n)¦map.delete(#n)¦kept = map.get(0)¦map.set(1, out)›;
  ‹counts[#text] = (counts[#text] ?? 0) + 1¦counts[#n % 3] ??= #n¦delete counts[#text]¦counts.b++›;
  ‹point.x += #n¦point.y = #n¦delete point.x¦point.x--›;
  { var #v = #n; total -= #v; }
  if (#test) { var #v = #n; } other = #v;
  #list.forEach((x, i) => ‹out.push(x + i)¦(total += x)¦{ if (x < 0) return; other -= i; }›);
  ‹seen¦map›.forEach((x, key) => { total += key; });
  kept = #list.‹map((x) => (total += x))¦filter((x) => !seen.has(x) && seen.add(x))›;
  for (const #v of ‹#text¦seen¦map.keys()¦Object.keys(counts)›) out.push(#v);
  for (const #v in counts) ‹out.push(#v)¦total += counts[#v]›;
`);

export const LOOPS = lines(`
  { let #v = 0; while (#v++ < 3) #body }
  { let #v = 3; do #body while (--#v > 0 && #test); }
  { let #v = 0; ‹while (true)¦for (;;)› { if (++#v > 2) break; #body } }
  for (let #v = 1, #v$ = 9; #v < #v$; #v *= 2, #v$--) #body
  for (var #v = 0; #v ‹<¦<=› ‹n % 7 / 2¦2.5¦3›; #v++) { total += #v; #body } ‹¦other += #v;›
  { let #v; for (#v = 2; #v ‹>¦>=› ‹-0.5¦0¦out.length - 3›; #v--) #body }
  for (let #v = 0; #v < 4; #v++) { #v += !#test; #body }
`);
