// The cultures of .NET Framework on Windows that have a Gregorian calendar. The values are those that
// Kendo UI Core 2019.3 (Progress Software, Apache License 2.0) exported from it. Genitive month names
// and era names are from Globalize 0.1.1 (Software Freedom Conservancy, MIT License), which exported
// them from an older Windows. `readRow` names the fields.

export const cultureRows: readonly string[] = [
  'af-ZA|af-ZA|,|\u00a0|3|2|-n|R|,|\u00a0|3|2|$n|-$n|n%|-n%|-|:|vm.|nm.|A.D.|yyyy-MM-dd|dddd, dd MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM yyyy',
  'am-ET|am-ET|.|,|3|2|-n|ብር|.|,|3|2|$n|-$n|n%|-n%|/|:|ጥዋት|ከሰዓት|ዓመተ  ምሕረት|dd/MM/yyyy|dddd ፣d MMMM yyyy|h:mm tt|h:mm:ss tt|MMMM d|MMMM yyyy',
  'ar-AE|ar-AE|.|,|3|2|-n|د.إ.\u200f|.|,|3|2|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  'ar-BH|ar-BH|.|,|3|3|-n|د.ب.\u200f|.|,|3|3|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  'ar-DZ|ar-DZ|.|,|3|2|-n|د.ج.\u200f|.|,|3|2|n $|-n $|n%|-n%|-|:|ص|م|A.D.|dd-MM-yyyy|dd MMMM, yyyy|H:mm|H:mm:ss|dd MMMM|MMMM, yyyy',
  'ar-EG|ar-AE|.|,|3|3|-n|ج.م.\u200f|.|,|3|2|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  'ar-IQ|ar-IQ|.|,|3|2|-n|د.ع.\u200f|.|,|3|2|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  'ar-JO|ar-IQ|.|,|3|3|-n|د.ا.\u200f|.|,|3|3|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  'ar-KW|ar-AE|.|,|3|3|-n|د.ك.\u200f|.|,|3|3|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  'ar-LB|ar-IQ|.|,|3|2|-n|ل.ل.\u200f|.|,|3|2|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  'ar-LY|ar-AE|.|,|3|3|-n|د.ل.\u200f|.|,|3|3|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  'ar-MA|ar-MA|.|,|3|2|-n|د.م.\u200f|.|,|3|2|n $|-n $|n%|-n%|-|:|ص|م|A.D.|dd-MM-yyyy|dd MMMM, yyyy|H:mm|H:mm:ss|dd MMMM|MMMM, yyyy',
  'ar-OM|ar-AE|.|,|3|2|-n|ر.ع.\u200f|.|,|3|3|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  'ar-QA|ar-AE|.|,|3|2|-n|ر.ق.\u200f|.|,|3|2|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  'ar-SY|ar-IQ|.|,|3|2|-n|ل.س.\u200f|.|,|3|2|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  'ar-TN|ar-DZ|.|,|3|3|-n|د.ت.\u200f|.|,|3|3|n $|-n $|n%|-n%|-|:|ص|م|A.D.|dd-MM-yyyy|dd MMMM, yyyy|H:mm|H:mm:ss|dd MMMM|MMMM, yyyy',
  'ar-YE|ar-AE|.|,|3|2|-n|ر.ي.\u200f|.|,|3|2|n $|-n $|n%|-n%|/|:|ص|م|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|dd MMMM|MMMM, yyyy',
  "arn-CL|arn-CL|,|.|3|2|-n|$|,|.|3|2|$ n|-$ n|n %|-n %|-|:|||d.C.|dd-MM-yyyy|dddd, dd' de 'MMMM' de 'yyyy|H:mm|H:mm:ss|d 'de' MMMM|MMMM' de 'yyyy",
  'as-IN|as-IN|.|,|32|2|-n|₹|.|,|32|2|$ n|$ -n|n%|-n%|-|:|ৰাতিপু|আবেলি|খ্রীষ্টাব্দ|dd-MM-yyyy|yyyy,MMMM dd, dddd|tt h:mm|tt h:mm:ss|d MMMM|MMMM,yy',
  'az-Cyrl-AZ|az-Cyrl-AZ|,|\u00a0|3|2|-n|₼|,|\u00a0|3|2|n $|-n $|n%|-n%|.|:|||A.D.|dd.MM.yyyy|d MMMM yyyy|H:mm|HH:mm:ss|MMMM d|MMMM yyyy',
  'az-Latn-AZ|az-Latn-AZ|,|.|3|2|-n|₼|,|.|3|2|$ n|-$ n|n%|-n%|.|:|AM|PM|A.D.|dd.MM.yyyy|d MMMM yyyy, dddd|HH:mm|HH:mm:ss|MMMM d|yyyy MMMM',
  "ba-RU|ba-RU|,|\u00a0|3|2|-n|₽|,|\u00a0|3|2|n $|-n $|n%|-n%|.|:|||A.D.|dd.MM.yy|d MMMM yyyy 'й'|H:mm|H:mm:ss|d MMMM|MMMM yyyy",
  'be-BY|be-BY|,|\u00a0|3|2|-n|Br|,|\u00a0|3|2|n $|-n $|n %|-n %|.|:|||A.D.|dd.MM.yy|d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy г.',
  "bg-BG|bg-BG|,|\u00a0|3|2|-n|лв.|,|\u00a0|3|2|n $|-n $|n%|-n%|.|:|||след новата ера|d.M.yyyy 'г.'|dd MMMM yyyy 'г.'|H:mm|H:mm:ss|d MMMM|MMMM yyyy 'г.'",
  'bn-BD|bn-BD|.|,|32|2|-n|৳|.|,|32|2|n$|-n$|n%|-n%|-|.|পুর্বাহ্ন|অপরাহ্ন|A.D.|dd-MM-yy|dd MMMM yyyy|HH.mm|HH.mm.ss|dd MMMM|MMMM, yyyy',
  'bn-IN|bn-IN|.|,|32|2|-n|₹|.|,|32|2|$ n|$ -n|n%|-n%|-|.|AM|PM|A.D.|dd-MM-yy|dd MMMM yyyy|HH.mm|HH.mm.ss|d MMMM|MMMM, yyyy',
  "bo-CN|bo-CN|.|,|3|2|-n|¥|.|,|30|2|$n|$-n|n%|-n%|/|:|སྔ་དྲོ|ཕྱི་དྲོ|སྤྱི་ལོ|yyyy/M/d|yyyy'ལོའི་ཟླ' M'ཚེས' d|HH:mm|HH:mm:ss|ཟླ་Mཚེས་d|yyyy'ལོའི་ཟླ་' M",
  'br-FR|br-FR|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|-|:|A.M.|G.M.|g. J.-K.|yyyy-MM-dd|yyyy MMMM d, dddd|HH:mm|HH:mm:ss|MMMM d|yyyy MMMM',
  'bs-Cyrl-BA|bs-Cyrl-BA|,|.|3|2|-n|КМ|,|.|3|2|n $|-n $|n%|-n%|.|:|||н.е.|d.M.yyyy|d. MMMM yyyy|H:mm|H:mm:ss|MMMM dd|MMMM, yyyy',
  'bs-Latn-BA|bs-Latn-BA|,|.|3|2|-n|KM|,|.|3|2|n $|-n $|n%|-n%|.|:|AM|PM|A.D.|dd.MM.yyyy.|dddd, dd. MMMM yyyy.|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy.',
  "ca-ES|ca-ES|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n%|-n%|/|:|a. m.|p. m.|d.C.|d/M/yyyy|dddd, d MMMM 'de' yyyy|H:mm|H:mm:ss|d MMMM|MMMM 'de' yyyy",
  "co-FR|co-FR|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|/|:|||dopu J-C|dd/MM/yyyy|dddd d MMMM yyyy|HH:mm|H:mm:ss|d' di 'MMMM|MMMM' di u 'yyyy",
  'cs-CZ|cs-CZ|,|\u00a0|3|2|-n|Kč|,|\u00a0|3|2|n $|-n $|n %|-n %|.|:|dop.|odp.|n. l.|dd.MM.yyyy|dddd d. MMMM yyyy|H:mm|H:mm:ss|d. MMMM|MMMM yyyy',
  'cy-GB|cy-GB|.|,|3|2|-n|£|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|dd/MM/yyyy|dddd, d MMMM yyyy|HH:mm|HH:mm:ss|MMMM d|MMMM yyyy',
  'da-DK|da-DK|,|.|3|2|-n|kr.|,|.|3|2|n $|-n $|n %|-n %|-|:|||A.D.|dd-MM-yyyy|d. MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy',
  'de-AT|de-AT|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|$ n|-$ n|n %|-n %|.|:|vorm.|nachm.|n. Chr.|dd.MM.yyyy|dddd, d. MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy',
  "de-CH|de-CH|.|'|3|2|-n|CHF|.|'|3|2|$ n|$-n|n%|-n%|.|:|vorm.|nachm.|n. Chr.|dd.MM.yyyy|dddd, d. MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy",
  'de-DE|de-DE|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n %|-n %|.|:|||n. Chr.|dd.MM.yyyy|dddd, d. MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy',
  "de-LI|de-CH|.|'|3|2|-n|CHF|.|'|3|2|$ n|-$ n|n%|-n%|.|:|vorm.|nachm.|n. Chr.|dd.MM.yyyy|dddd, d. MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy",
  'de-LU|de-CH|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n %|-n %|.|:|vorm.|nachm.|n. Chr.|dd.MM.yyyy|dddd, d. MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy',
  'dsb-DE|dsb-DE|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n %|-n %|. |:|||po Chr.|d. M. yyyy|dddd, d. MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy',
  'el-GR|el-GR|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n%|-n%|/|:|πμ|μμ|μ.Χ.|d/M/yyyy|dddd, d MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM yyyy',
  'en-AU|en-AU|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|d/MM/yyyy|dddd, d MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM yyyy',
  'en-BZ|en-AU|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|dd/MM/yyyy|dddd, dd MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'en-CA|en-AU|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n %|-n %|-|:|AM|PM|A.D.|yyyy-MM-dd|MMMM d, yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM, yyyy',
  'en-GB|en-AU|.|,|3|2|-n|£|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|dd/MM/yyyy|dd MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'en-IE|en-AU|.|,|3|2|-n|€|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|dd/MM/yyyy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'en-IN|en-AU|.|,|32|2|-n|₹|.|,|32|2|$ n|$ -n|n%|-n%|-|:|AM|PM|A.D.|dd-MM-yyyy|dd MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM, yyyy',
  'en-JM|en-AU|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|d/M/yyyy|dddd, d MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM yyyy',
  'en-MY|en-AU|.|,|3|2|-n|RM|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|d/M/yyyy|dddd, d MMMM, yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM, yyyy',
  'en-NZ|en-AU|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|d/MM/yyyy|dddd, d MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM yyyy',
  'en-PH|en-AU|.|,|3|2|-n|₱|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|dd/MM/yyyy|dddd, d MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM yyyy',
  'en-SG|en-AU|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|d/M/yyyy|dddd, d MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM yyyy',
  'en-TT|en-AU|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|dd/MM/yyyy|dddd, d MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM yyyy',
  'en-US|en-AU|.|,|3|2|-n|$|.|,|3|2|$n|($n)|n %|-n %|/|:|AM|PM|A.D.|M/d/yyyy|dddd, MMMM d, yyyy|h:mm tt|h:mm:ss tt|MMMM d|MMMM yyyy',
  'en-ZA|en-AU|,|\u00a0|3|2|-n|R|,|\u00a0|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|yyyy/MM/dd|dddd, dd MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM yyyy',
  'en-ZW|en-AU|.|,|3|2|-n|US$|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|d/M/yyyy|dddd, dd MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM yyyy',
  "es-AR|es-AR|,|.|3|2|-n|$|,|.|3|2|$ n|-$ n|n %|-n %|/|:|a.m.|p.m.|d.C.|d/M/yyyy|dddd, d 'de' MMMM 'de' yyyy|HH:mm|HH:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-BO|es-AR|,|.|3|2|-n|Bs|,|.|3|2|$n|-$n|n %|-n %|/|:|a.m.|p.m.|d.C.|d/M/yyyy|dddd, d 'de' MMMM 'de' yyyy|HH:mm|HH:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-CL|es-CL|,|.|3|2|-n|$|,|.|3|0|$n|$-n|n %|-n %|-|:|a.m.|p.m.|d.C.|dd-MM-yyyy|dddd, d 'de' MMMM 'de' yyyy|H:mm|H:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-CO|es-CL|,|.|3|2|-n|$|,|.|3|0|$ n|-$ n|n%|-n%|/|:|a.m.|p.m.|d.C.|d/MM/yyyy|dddd, d 'de' MMMM 'de' yyyy|h:mm tt|h:mm:ss tt|d 'de' MMMM|MMMM 'de' yyyy",
  "es-CR|es-AR|,|\u00a0|3|2|-n|₡|,|\u00a0|3|0|$n|-$n|n %|-n %|/|:|a. m.|p. m.|d.C.|d/M/yyyy|dddd, d 'de' MMMM 'de' yyyy|HH:mm|HH:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-DO|es-AR|.|,|3|2|-n|$|.|,|3|2|$n|($n)|n%|-n%|/|:|a.m.|p.m.|d.C.|d/M/yyyy|dddd, d 'de' MMMM 'de' yyyy|h:mm tt|h:mm:ss tt|d 'de' MMMM|MMMM 'de' yyyy",
  "es-EC|es-AR|,|.|3|2|-n|$|,|.|3|2|$n|$-n|n %|-n %|/|:|a.m.|p.m.|d.C.|d/M/yyyy|dddd, d 'de' MMMM 'de' yyyy|H:mm|H:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-ES|es-ES|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n %|-n %|/|:|||d.C.|dd/MM/yyyy|dddd, d' de 'MMMM' de 'yyyy|H:mm|H:mm:ss|d 'de' MMMM|MMMM' de 'yyyy",
  "es-GT|es-AR|.|,|3|2|-n|Q|.|,|3|2|$n|-$n|n %|-n %|/|:|a.m.|p.m.|d.C.|d/MM/yyyy|dddd, d 'de' MMMM 'de' yyyy|HH:mm|HH:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-HN|es-AR|.|,|3|2|-n|L|.|,|3|2|$n|-$n|n %|-n %|/|:|a.m.|p.m.|d.C.|d/M/yyyy|dddd dd 'de' MMMM 'de' yyyy|HH:mm|HH:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-MX|es-AR|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n %|-n %|/|:|a. m.|p. m.|d.C.|dd/MM/yyyy|dddd, d' de 'MMMM' de 'yyyy|hh:mm tt|hh:mm:ss tt|d 'de' MMMM|MMMM' de 'yyyy",
  "es-NI|es-AR|.|,|3|2|-n|C$|.|,|3|2|$n|-$n|n %|-n %|/|:|a.m.|p.m.|d.C.|d/M/yyyy|dddd, d 'de' MMMM 'de' yyyy|HH:mm|HH:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-PA|es-AR|.|,|3|2|-n|B/.|.|,|3|2|$n|-$n|n %|-n %|/|:|a.m.|p.m.|d.C.|MM/dd/yyyy|dddd, d 'de' MMMM 'de' yyyy|h:mm tt|h:mm:ss tt|d 'de' MMMM|MMMM 'de' yyyy",
  "es-PE|es-PE|.|,|3|2|-n|S/.|.|,|3|2|$n|-$n|n %|-n %|/|:|a.m.|p.m.|d.C.|d/MM/yyyy|dddd, d 'de' MMMM 'de' yyyy|HH:mm|HH:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-PR|es-AR|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n %|-n %|/|:|a.m.|p.m.|d.C.|MM/dd/yyyy|dddd, d 'de' MMMM 'de' yyyy|h:mm tt|h:mm:ss tt|d 'de' MMMM|MMMM 'de' yyyy",
  "es-PY|es-CL|,|.|3|2|-n|₲|,|.|3|0|$ n|$ -n|n %|-n %|/|:|a.m.|p.m.|d.C.|d/M/yyyy|dddd, d 'de' MMMM 'de' yyyy|HH:mm|HH:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-SV|es-AR|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n %|-n %|/|:|a.m.|p.m.|d.C.|d/M/yyyy|dddd, d 'de' MMMM 'de' yyyy|HH:mm|HH:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-US|es-US|.|,|3|2|-n|$|.|,|3|2|$n|($n)|n%|-n%|/|:|AM|PM|d.C.|M/d/yyyy|dddd, MMMM dd, yyyy|h:mm tt|h:mm:ss tt|MMMM d|MMMM' de 'yyyy",
  "es-UY|es-PE|,|.|3|2|-n|$|,|.|3|2|$ n|-$ n|n %|-n %|/|:|a.m.|p.m.|d.C.|d/M/yyyy|dddd, d 'de' MMMM 'de' yyyy|H:mm|H:mm:ss|d 'de' MMMM|MMMM 'de' yyyy",
  "es-VE|es-CL|,|.|3|2|-n|Bs.|,|.|3|2|$n|$-n|n %|-n %|/|:|a.m.|p.m.|d.C.|d/M/yyyy|dddd, d 'de' MMMM 'de' yyyy|h:mm tt|h:mm:ss tt|d 'de' MMMM|MMMM 'de' yyyy",
  'et-EE|et-EE|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n%|-n%|.|:|AM|PM|A.D.|dd.MM.yyyy|dddd, d. MMMM yyyy|H:mm|H:mm:ss|d. MMMM|MMMM yyyy',
  "eu-ES|eu-ES|,|.|3|2|-n|€|,|.|3|2|n $|-n $|% n|-% n|/|:|AM|PM|d.C.|yyyy/MM/dd|yyyy('e')'ko' MMMM d, dddd|HH:mm|HH:mm:ss|MMMM d|yyyy('e')'ko' MMMM",
  'fi-FI|fi-FI|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|.|.|ap.|ip.|A.D.|d.M.yyyy|dddd d. MMMM yyyy|H.mm|H.mm.ss|d. MMMM|MMMM yyyy',
  'fil-PH|fil-PH|.|,|3|2|-n|₱|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|Anno Domini|M/d/yyyy|dddd, MMMM d, yyyy|h:mm tt|h:mm:ss tt|MMMM d|MMMM yyyy',
  'fo-FO|fo-FO|,|.|3|2|-n|kr|,|.|3|2|n $|-n $|n %|-n %|.|:|um fyr.|um sein.|A.D.|dd.MM.yyyy|dddd, d. MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy',
  'fr-BE|fr-BE|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n %|-n %|-|:|||ap. J.-C.|dd-MM-yy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'fr-CA|fr-BE|,|\u00a0|3|2|-n|$|,|\u00a0|3|2|n $|(n $)|n %|-n %|-|:|||ap. J.-C.|yyyy-MM-dd|d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM, yyyy',
  'fr-CH|fr-BE|.|\u00a0|3|2|-n|CHF|.|\u00a0|3|2|$ n|$-n|n%|-n%|.|:|AM|PM|ap. J.-C.|dd.MM.yyyy|dddd, d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'fr-FR|fr-BE|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|/|:|||ap. J.-C.|dd/MM/yyyy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'fr-LU|fr-BE|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n %|-n %|/|:|AM|PM|ap. J.-C.|dd/MM/yyyy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'fr-MC|fr-BE|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|/|:|AM|PM|ap. J.-C.|dd/MM/yyyy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'fy-NL|fy-NL|,|.|3|2|-n|€|,|.|3|2|$ n|$ n-|n%|-n%|-|:|AM|PM|A.D.|dd-MM-yyyy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'ga-IE|ga-IE|.|,|3|2|-n|€|.|,|3|2|$n|-$n|n%|-n%|/|:|a.m.|p.m.|A.D.|dd/MM/yyyy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  "gd-GB|gd-GB|.|,|3|2|-n|£|.|,|3|2|$n|-$n|n%|-n%|/|:|m|f|A.D.|dd/MM/yyyy|dddd, d'mh' MMMM yyyy|HH:mm|HH:mm:ss|d'mh' MMMM|MMMM yyyy",
  'gl-ES|gl-ES|,|.|3|2|-n|€|,|.|3|2|$n|-$n|n%|-n%|/|:|a.m.|p.m.|d.C.|dd/MM/yyyy|dddd dd MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'gsw-FR|gsw-FR|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|/|:|||Vor J.-C.|dd/MM/yyyy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy',
  'gu-IN|gu-IN|.|,|32|2|-n|₹|.|,|32|2|$n|$ -n|n%|-n%|-|:|પૂર્વ\u00a0મધ્યાહ્ન|ઉત્તર\u00a0મધ્યાહ્ન|A.D.|dd-MM-yy|dd MMMM yyyy|HH:mm|HH:mm:ss|dd MMMM|MMMM, yyyy',
  'ha-Latn-NG|ha-Latn-NG|.|,|3|2|-n|₦|.|,|3|2|$ n|-$ n|n%|-n%|/|:|AM|PM|AD|d/M/yyyy|dddd, d MMMM, yyyy|h:mm tt|h:mm:ss tt|MMMM d|MMMM yyyy',
  'he-IL|he-IL|.|,|3|2|-n|₪|.|,|3|2|$ n|$-n|n%|-n%|/|:|AM|PM|לספירה|dd/MM/yyyy|dddd dd MMMM yyyy|HH:mm|HH:mm:ss|dd MMMM|MMMM yyyy',
  'hi-IN|hi-IN|.|,|32|2|-n|₹|.|,|32|2|$n|$ -n|n%|-n%|-|:|पूर्वाह्न|अपराह्न|A.D.|dd-MM-yyyy|dd MMMM yyyy|HH:mm|HH:mm:ss|dd MMMM|MMMM, yyyy',
  'hr-BA|hr-BA|,|.|3|2|-n|KM|,|.|3|2|n $|-n $|n%|-n%|.|:|AM|PM|A.D.|dd.MM.yyyy.|dddd, d. MMMM yyyy.|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy.',
  'hr-HR|hr-HR|,|.|3|2|- n|kn|,|.|3|2|n $|-n $|n%|-n%|.|:|||A.D.|d.M.yyyy.|d. MMMM yyyy.|H:mm|H:mm:ss|d. MMMM|MMMM, yyyy',
  "hsb-DE|hsb-DE|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n %|-n %|.|:|AM|PM|po Chr.|d.M.yyyy|dddd, d. MMMM yyyy|H:mm 'hodź'.|H:mm:ss|MMMM d|yyyy MMMM",
  'hu-HU|hu-HU|,|\u00a0|3|2|-n|Ft|,|\u00a0|3|2|n $|-n $|n%|-n%|. |:|de.|du.|i.sz.|yyyy. MM. dd.|yyyy. MMMM d., dddd|H:mm|H:mm:ss|MMMM d.|yyyy. MMMM',
  'hy-AM|hy-AM|.|,|3|2|-n|֏|.|,|3|2|n $|-n $|n%|-n%|.|:|||A.D.|dd.MM.yyyy|d MMMM, yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM, yyyy',
  'id-ID|id-ID|,|.|3|2|-n|Rp|,|.|3|0|$n|-$n|n%|-n%|/|.|AM|PM|A.D.|dd/MM/yyyy|dddd, dd MMMM yyyy|HH.mm|HH.mm.ss|d MMMM|MMMM yyyy',
  'ig-NG|ig-NG|.|,|3|2|-n|₦|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|AD|dd/MM/yyyy|dddd, d MMMM yyyy|h:mm tt|h:mm:ss tt|MMMM d|MMMM yyyy',
  "ii-CN|ii-CN|.|,|3|2|-n|¥|.|,|3|2|$n|$-n|n%|-n%|/|:|ꂵꆪꈌꈐ|ꂵꆪꈌꉈ|ꇬꑼ|yyyy/M/d|yyyy'ꈎ' M'ꆪ' d'ꑍ'|tt h:mm|tt h:mm:ss|M’ ꆪ’d’ ꑍ’|yyyy'ꈎ' M'ꆪ'",
  'is-IS|is-IS|,|.|3|2|-n|ISK|,|.|3|0|n $|-n $|n%|-n%|.|:|f.h.|e.h.|A.D.|d.M.yyyy|dddd, d. MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy',
  "it-CH|it-CH|.|'|3|2|-n|CHF|.|'|3|2|$ n|$-n|n%|-n%|.|:|AM|PM|d.C.|dd.MM.yyyy|dddd, d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy",
  'it-IT|it-CH|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n%|-n%|/|:|||d.C.|dd/MM/yyyy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'iu-Cans-CA|iu-Cans-CA|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|d/M/yyyy|dddd,MMMM dd,yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM,yyyy',
  'iu-Latn-CA|iu-Latn-CA|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n %|-n %|/|:|AM|PM|A.D.|d/MM/yyyy|dddd, dd MMMM, yyyy|h:mm tt|h:mm:ss tt|MMMM d|MMMM, yyyy',
  "ja-JP|ja-JP|.|,|3|2|-n|¥|.|,|3|0|$n|-$n|n%|-n%|/|:|午前|午後|西暦|yyyy/MM/dd|yyyy'年'M'月'd'日'|H:mm|H:mm:ss|M月d日|yyyy'年'M'月'",
  'ka-GE|ka-GE|,|\u00a0|3|2|-n|₾|,|\u00a0|3|2|n $|-n $|n %|-n %|.|:|AM|PM|A.D.|dd.MM.yyyy|dddd, dd MMMM, yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM, yyyy',
  "kk-KZ|kk-KZ|,|\u00a0|3|2|-n|₸|,|\u00a0|3|2|n $|-n $|n%|-n%|.|:|таңғы|түскі/кешкі|A.D.|dd.MM.yyyy|yyyy 'ж'. d MMMM, dddd|HH:mm|HH:mm:ss|d MMMM|yyyy 'ж'. MMMM",
  "kl-GL|kl-GL|,|.|3|2|-n|kr.|,|.|30|2|$n|$ -n|n %|-n %|-|:|||A.D.|dd-MM-yyyy|MMMM d'.-at, 'yyyy|HH:mm|HH:mm:ss|MMMM d'.-at'|MMMM yyyy",
  "km-KH|km-KH|.|,|3|2|- n|៛|.|,|3|2|n$|-n$|n%|-n%|/|:|ព្រឹក|ល្ងាច|មុនគ.ស.|dd/MM/yy|d MMMM yyyy|H:mm|HH:mm:ss|d MMMM|'ខែ' MM 'ឆ្នាំ' yyyy",
  'kn-IN|kn-IN|.|,|32|2|-n|₹|.|,|32|2|$n|$ -n|n%|-n%|-|:|ಪೂರ್ವಾಹ್ನ|ಅಪರಾಹ್ನ|A.D.|dd-MM-yy|dd MMMM yyyy|HH:mm|HH:mm:ss|MMMM d|MMMM, yyyy',
  "ko-KR|ko-KR|.|,|3|2|-n|₩|.|,|3|0|$n|-$n|n%|-n%|-|:|오전|오후|서기|yyyy-MM-dd|yyyy'년' M'월' d'일' dddd|tt h:mm|tt h:mm:ss|M월 d일|yyyy'년' M'월'",
  'kok-IN|kok-IN|.|,|32|2|-n|₹|.|,|32|2|$ n|$ -n|n%|-n%|-|:|म.पू.|म.नं.|A.D.|dd-MM-yyyy|dd MMMM yyyy|HH:mm|HH:mm:ss|dd MMMM|MMMM, yyyy',
  "ky-KG|ky-KG|,|\u00a0|3|2|-n|сом|,|\u00a0|3|2|n $|-n $|n%|-n%|-|:|||A.D.|d-MMM yy|dd-MMMM yyyy'-ж.'|HH:mm|HH:mm:ss|MMMM d|MMMM yyyy'-ж.'",
  'lb-LU|lb-LU|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|.|:|||n. Chr|dd.MM.yy|d. MMMM yyyy|HH:mm|HH:mm:ss|dd. MMMM|MMMM yyyy',
  'lo-LA|lo-LA|,|.|3|2|-n|₭|,|.|3|0|$n|$-n|n%|-n%|/|:|ກ່ອນທ່ຽງ|ຫຼັງທ່ຽງ|A.D.|d/M/yyyy|dddd ທີ d MMMM gg yyyy|H:mm|H:mm:ss|MMMM d|yyyy MMMM',
  "lt-LT|lt-LT|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|-|:|priešpiet|popiet|A.D.|yyyy-MM-dd|yyyy 'm'. MMMM d 'd'., dddd|HH:mm|HH:mm:ss|MMMM d 'd'.|yyyy 'm'. MMMM",
  "lv-LV|lv-LV|,|\u00a0|3|2|-n|€|,|\u00a0|2|2|n $|-n $|n%|-n%|.|:|AM|PM|A.D.|dd.MM.yyyy|dddd, yyyy. 'gada' d. MMMM|HH:mm|HH:mm:ss|d. MMMM|yyyy. 'g'. MMMM",
  'mi-NZ|mi-NZ|.|,|3|2|-n|$|.|,|3|2|$n|-$n|%n|-%n|/|:|a.m.|p.m.|A.D.|dd/MM/yyyy|dddd, dd MMMM, yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM, yy',
  "mk-MK|mk-MK|,|.|3|2|-n|ден|,|.|3|2|$ n|-$ n|n%|-n%|.|:|претпладне|попладне|A.D.|dd.M.yyyy|dddd, dd MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy 'г'.",
  'ml-IN|ml-IN|.|,|32|2|-n|₹|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|d/M/yyyy|yyyy, MMMM d, dddd|h:mm tt|h:mm:ss tt|MMMM d|yyyy MMMM',
  "mn-MN|mn-MN|.|,|3|2|-n|₮|.|,|3|0|$ n|-$ n|n%|-n%|-|:|AM|PM|A.D.|yyyy-MM-dd|dddd, yyyy 'оны' MM 'сарын' d|HH:mm|HH:mm:ss|MMMM d|yyyy MMMM",
  'mn-Mong-CN|mn-Mong-CN|.|,|30|2|-n|¥|.|,|30|2|$n|$-n|n%|-n%|/|:|||ᠣᠨ ᠲᠣᠭᠠᠯᠠᠯ ᠤᠨ|yyyy/M/d|yyyyᠣᠨ MMMM dᠡᠳᠦᠷ᠂ dddd|H:mm|H:mm:ss|MMMM dᠡᠳᠦᠷ|yyyyᠣᠨ MMMM',
  'moh-CA|moh-CA|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n %|-n %|/|:|AM|PM|A.D.|M/d/yyyy|dddd, MMMM dd, yyyy|h:mm tt|h:mm:ss tt|MMMM dd|MMMM, yyyy',
  'mr-IN|mr-IN|.|,|32|2|-n|₹|`|,|32|2|$n|$ -n|n%|-n%|-|:|म.पू.|म.नं.|A.D.|dd-MM-yyyy|dd MMMM yyyy|HH:mm|HH:mm:ss|dd MMMM|MMMM, yyyy',
  'ms-BN|ms-BN|,|.|3|2|-n|$|,|.|3|2|$ n|-$ n|n%|-n%|/|:|PG|PTG|A.D.|d/MM/yyyy|dd MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|yyyy MMMM',
  'ms-MY|ms-BN|.|,|3|2|-n|RM|.|,|3|2|$n|-$n|n%|-n%|/|:|PG|PTG|A.D.|d/MM/yyyy|dddd, d MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|yyyy MMMM',
  "mt-MT|mt-MT|.|,|3|2|-n|€|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|dd/MM/yyyy|dddd, d 'ta'’ MMMM yyyy|HH:mm|HH:mm:ss|d 'ta'’ MMMM|MMMM 'ta'’ yyyy",
  'nb-NO|nb-NO|,|\u00a0|3|2|-n|kr|,|\u00a0|3|2|$ n|-$ n|n %|-n %|.|.|a.m.|p.m.|A.D.|dd.MM.yyyy|dddd d. MMMM yyyy|HH.mm|HH.mm.ss|d. MMMM|MMMM yyyy',
  'ne-NP|ne-NP|.|,|32|2|-n|रु|.|,|3|2|$ n|-$ n|n%|-n%|/|:|पूर्वाह्न|अपराह्न|a.d.|M/d/yyyy|dddd, MMMM dd, yyyy|h:mm tt|h:mm:ss tt|dd MMMM|MMMM,yyyy',
  'nl-BE|nl-BE|,|\u00a0|3|2|-n|€|,|.|3|2|n $|-n $|n%|-n%|/|:|||A.D.|d/MM/yyyy|dddd d MMMM yyyy|H:mm|H:mm:ss|d MMMM|MMMM yyyy',
  'nl-NL|nl-BE|,|.|3|2|-n|€|,|.|3|2|$ n|$ -n|n %|-n %|-|:|||A.D.|d-M-yyyy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'nn-NO|nn-NO|,|\u00a0|3|2|-n|kr|,|\u00a0|3|2|n $|-n $|n %|-n %|.|:|f.m.|e.m.|A.D.|dd.MM.yyyy|dddd d. MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy',
  'nso-ZA|nso-ZA|.|\u00a0|3|2|-n|R|.|\u00a0|3|2|$n|-$n|n%|-n%|-|:|AM|PM|A.D.|yyyy-MM-dd|yyyy MMMM d, dddd|HH:mm|HH:mm:ss|MMMM d|yyyy MMMM',
  "oc-FR|oc-FR|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n%|-n%|/|.|AM|PM|après Jèsus-Crist|dd/MM/yyyy|dddd d MMMM' de 'yyyy|HH' h 'mm|HH.mm.ss|d MMMM|MMMM' de 'yyyy",
  'or-IN|or-IN|.|,|32|2|-n|₹|.|,|32|2|$ n|$ -n|n%|-n%|-|:|AM|PM|ଖ୍ରୀଷ୍ଟାବ୍ଦ|dd-MM-yy|dd MMMM yyyy|HH:mm|HH:mm:ss|dd MMMM|MMMM, yyyy',
  'pa-IN|pa-IN|.|,|32|2|-n|₹|.|,|32|2|$ n|$ -n|n%|-n%|-|:|ਸਵੇਰ|ਸ਼ਾਮ|A.D.|dd-MM-yy|dd MMMM yyyy dddd|tt hh:mm|tt hh:mm:ss|dd MMMM|MMMM, yyyy',
  'pl-PL|pl-PL|,|\u00a0|3|2|-n|zł|,|\u00a0|3|2|n $|-n $|n%|-n%|.|:|AM|PM|A.D.|dd.MM.yyyy|dddd, d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  "pt-BR|pt-BR|,|.|3|2|-n|R$|,|.|3|2|$n|-$n|n%|-n%|/|:|||d.C.|dd/MM/yyyy|dddd, d' de 'MMMM' de 'yyyy|HH:mm|HH:mm:ss|d 'de' MMMM|MMMM' de 'yyyy",
  "pt-PT|pt-BR|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n%|-n%|/|:|||d.C.|dd/MM/yyyy|d' de 'MMMM' de 'yyyy|HH:mm|HH:mm:ss|d 'de' MMMM|MMMM' de 'yyyy",
  "quz-BO|quz-BO|,|.|3|2|-n|Bs.|,|.|3|2|$ n|($ n)|n %|-n %|/|:|a.m.|p.m.|A.D.|dd/MM/yyyy|dddd, dd' de 'MMMM' de 'yyyy|hh:mm tt|hh:mm:ss tt|d 'de' MMMM|MMMM' de 'yyyy",
  "quz-EC|quz-EC|,|.|3|2|-n|$|,|.|3|2|$ n|$ -n|n %|-n %|/|:|||A.D.|dd/MM/yyyy|dddd, dd' de 'MMMM' de 'yyyy|H:mm|H:mm:ss|d 'de' MMMM|MMMM' de 'yyyy",
  "quz-PE|quz-PE|.|,|3|2|-n|S/.|.|,|3|2|$ n|$ -n|n %|-n %|/|:|a.m.|p.m.|A.D.|dd/MM/yyyy|dddd, d MMMM, yyyy|hh:mm tt|hh:mm:ss tt|d MMMM|MMMM' de 'yyyy",
  "rm-CH|rm-CH|.|’|3|2|-n|CHF|.|’|3|2|n $|-n $|n %|-n %|-|:|AM|PM|s. Cr.|dd-MM-yyyy|dddd, 'ils' d 'da' MMMM yyyy|HH:mm|HH:mm:ss|d. MMMM|MMMM yyyy",
  'ro-RO|ro-RO|,|.|3|2|-n|RON|,|.|3|2|n $|-n $|n %|-n %|.|:|a.m.|p.m.|A.D.|dd.MM.yyyy|dddd, d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  "ru-RU|ru-RU|,|\u00a0|3|2|-n|₽|,|\u00a0|3|2|n $|-n $|n%|-n%|.|:|||A.D.|dd.MM.yyyy|d MMMM yyyy 'г.'|H:mm|H:mm:ss|d MMMM|MMMM yyyy",
  'rw-RW|rw-RW|,|.|3|2|-n|RF|,|.|3|0|$ n|-$ n|n%|-n%|/|:|AM|PM|AD|yyyy/MM/dd|dddd, yyyy MMMM dd|HH:mm|HH:mm:ss|MMMM d|yyyy MMMM',
  'sa-IN|sa-IN|.|,|32|2|-n|₹|.|,|32|2|$ n|$ -n|n %|-n %|-|:|मध्यानपूर्व|मध्यानपच्यात|A.D.|dd-MM-yyyy|dd MMMM yyyy dddd|HH:mm|HH:mm:ss|dd MMMM|MMMM, yyyy',
  "sah-RU|sah-RU|,|\u00a0|3|2|-n|₽|,|\u00a0|3|2|n $|-n $|n%|-n%|.|:|КИ|КК|A.D.|dd.MM.yyyy|dddd, yyyy 'с.' MMMM d 'күнэ'|H:mm|H:mm:ss|MMMM d күнэ|yyyy 'с.' MMMM",
  "se-FI|se-FI|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|.|:|||A.D.|d.M.yyyy|dddd', 'MMMM d'. b. 'yyyy|H:mm|H:mm:ss|MMMM d'. b.'|MMMM yyyy",
  'se-NO|se-NO|,|\u00a0|3|2|-n|kr|,|\u00a0|3|2|n $|-n $|n %|-n %|-|:|i.b.|e.b.|A.D.|yyyy-MM-dd|yyyy MMMM d, dddd|HH:mm|HH:mm:ss|MMMM d|yyyy MMMM',
  "se-SE|se-SE|,|\u00a0|3|2|-n|kr|,|.|3|2|n $|-n $|n %|-n %|-|:|||A.D.|yyyy-MM-dd|dddd, MMMM d'. b. 'yyyy|HH:mm|HH:mm:ss|MMMM d'. b.'|MMMM yyyy",
  'si-LK|si-LK|.|,|3|2|-n|රු.|.|,|3|2|$n|-$n|n%|-n%|-|.|පෙ.ව.|ප.ව.|ක්\u200dරි.ව.|yyyy-MM-dd|yyyy MMMM d, dddd|HH.mm|HH.mm.ss|MMMM d|yyyy MMMM',
  'sk-SK|sk-SK|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|.|:|AM|PM|n. l.|d.M.yyyy|dddd, d. MMMM yyyy|H:mm|H:mm:ss|d. MMMM|MMMM yyyy',
  'sl-SI|sl-SI|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n%|-n%|. |:|dop.|pop.|A.D.|d. MM. yyyy|dddd, dd. MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  "sma-NO|sma-NO|,|\u00a0|3|2|-n|kr|,|\u00a0|3|2|$ n|$ -n|%n|-%n|.|:|||A.D.|dd.MM.yyyy|dddd, MMMM d'. b. 'yyyy|HH:mm|HH:mm:ss|MMMM d'. b.'|MMMM yyyy",
  "sma-SE|sma-NO|,|\u00a0|3|2|-n|kr|,|.|3|2|n $|-n $|n %|-n %|-|:|||A.D.|yyyy-MM-dd|dddd, MMMM d'. b. 'yyyy|HH:mm|HH:mm:ss|MMMM d'. b.'|MMMM yyyy",
  "smj-NO|smj-NO|,|\u00a0|3|2|-n|kr|,|\u00a0|3|2|$ n|$ -n|%n|-%n|.|:|||A.D.|dd.MM.yyyy|dddd, MMMM d'. b. 'yyyy|HH:mm|HH:mm:ss|MMMM d'. b.'|MMMM yyyy",
  "smj-SE|smj-SE|,|\u00a0|3|2|-n|kr|,|.|3|2|n $|-n $|n %|-n %|-|:|||A.D.|yyyy-MM-dd|dddd, MMMM d'. b. 'yyyy|HH:mm|HH:mm:ss|MMMM d'. b.'|MMMM yyyy",
  "smn-FI|smn-FI|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n%|-n%|.|:|||A.D.|d.M.yyyy|MMMM d'. p. 'yyyy|H:mm|H:mm:ss|MMMM d'. p. '|MMMM yyyy",
  "sms-FI|sms-FI|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|.|:|||A.D.|d.M.yyyy|MMMM d'. p. 'yyyy|H:mm|H:mm:ss|MMMM d'. p. '|MMMM yyyy",
  'sq-AL|sq-AL|,|\u00a0|3|2|-n|Lekë|,|\u00a0|3|0|n $|-n $|n%|-n%|.|:|e paradites|e pasdites|A.D.|d.M.yyyy|dddd, d MMMM yyyy|h:mm tt|h:mm:ss tt|d MMMM|MMMM yyyy',
  'sr-Cyrl-BA|sr-Cyrl-BA|,|.|3|2|-n|КМ|,|.|3|2|n $|-n $|n%|-n%|.|:|||н.е.|d.M.yyyy.|d. MMMM yyyy|H:mm|H:mm:ss|d. MMMM|MMMM, yyyy',
  'sr-Cyrl-ME|sr-Cyrl-ME|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n%|-n%|.|:|||н.е.|d.M.yyyy.|d. MMMM yyyy.|H:mm|H:mm:ss|d. MMMM|MMMM yyyy.',
  'sr-Cyrl-RS|sr-Cyrl-RS|,|.|3|2|-n|дин.|,|.|3|2|n $|-n $|n%|-n%|.|:|||н.е.|dd.MM.yyyy.|d. MMMM yyyy.|H:mm|H:mm:ss|d. MMMM|MMMM yyyy.',
  'sr-Latn-BA|sr-Latn-BA|,|.|3|2|-n|KM|,|.|3|2|n $|-n $|n%|-n%|.|.|pre podne|po podne|n.e.|d.M.yyyy.|dddd, dd. MMMM yyyy.|HH.mm|HH.mm.ss|d. MMMM|MMMM yyyy.',
  'sr-Latn-ME|sr-Latn-BA|,|.|3|2|-n|€|,|.|3|2|n $|-n $|n%|-n%|.|.|pre podne|po podne|n.e.|d.M.yyyy.|dddd, dd. MMMM yyyy.|HH.mm|HH.mm.ss|d. MMMM|MMMM yyyy.',
  'sr-Latn-RS|sr-Latn-BA|,|.|3|2|-n|RSD|,|.|3|0|n $|-n $|n%|-n%|.|.|pre podne|po podne|n.e.|d.M.yyyy.|dddd, dd. MMMM yyyy.|HH.mm|HH.mm.ss|d. MMMM|MMMM yyyy.',
  'sv-FI|sv-FI|,|\u00a0|3|2|-n|€|,|\u00a0|3|2|n $|-n $|n %|-n %|-|:|fm|em|A.D.|dd-MM-yyyy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  "sv-SE|sv-SE|,|\u00a0|3|2|-n|kr|,|.|3|2|n $|-n $|n %|-n %|-|:|||A.D.|yyyy-MM-dd|'den 'd MMMM yyyy|HH:mm|HH:mm:ss|'den 'd MMMM|MMMM yyyy",
  'sw-KE|sw-KE|.|,|3|2|-n|Ksh|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|dd/MM/yyyy|dddd, d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'syr-SY|syr-SY|.|,|3|2|-n|ܠ.ܣ.\u200f|.|,|3|2|n $|-n $|n %|-n %|/|:|ܩ.ܛ|ܒ.ܛ|A.D.|dd/MM/yyyy|dd MMMM, yyyy|hh:mm tt|hh:mm:ss tt|MMMM dd|MMMM, yyyy',
  'ta-IN|ta-IN|.|,|32|2|-n|₹|.|,|32|2|$ n|$ -n|n%|-n%|-|:|காலை|மாலை|A.D.|dd-MM-yyyy|dd MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'te-IN|te-IN|.|,|32|2|-n|₹|.|,|32|2|$n|$ -n|n%|-n%|-|:|పూర్వాహ్న|అపరాహ్న|A.D.|dd-MM-yy|dd MMMM yyyy|HH:mm|HH:mm:ss|MMMM d|MMMM, yyyy',
  "tg-Cyrl-TJ|tg-Cyrl-TJ|,|\u00a0|3|2|-n|смн|,|\u00a0|3|2|n $|-n $|n%|-n%|.|:|||A.D.|dd.MM.yyyy|d MMMM yyyy' с.'|HH:mm|HH:mm:ss|dd MMMM|MMMM yyyy",
  "tk-TM|tk-TM|,|\u00a0|3|2|-n|m.|,|\u00a0|3|2|n$|-n$|n %|-n %|.|:|||A.D.|dd.MM.yy 'ý.'|yyyy'-nji ýylyň 'd'-nji 'MMMM|HH:mm|HH:mm:ss|d MMMM|yyyy 'ý.' MMMM",
  'tn-ZA|tn-ZA|.|\u00a0|3|2|-n|R|.|\u00a0|3|2|$n|-$n|n%|-n%|-|:|AM|PM|A.D.|yyyy-MM-dd|yyyy MMMM d, dddd|HH:mm|HH:mm:ss|MMMM d|yyyy MMMM',
  'tr-TR|tr-TR|,|.|3|2|-n|₺|,|.|3|2|n $|-n $|%n|-%n|.|:|ÖÖ|ÖS|A.D.|d.MM.yyyy|d MMMM yyyy dddd|HH:mm|HH:mm:ss|dd MMMM|MMMM yyyy',
  "tt-RU|tt-RU|,|\u00a0|3|2|-n|₽|,|\u00a0|3|2|n $|-n $|n %|-n %|.|:|||A.D.|dd.MM.yyyy|dd MMMM yyyy' ел'|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy",
  'tzm-Latn-DZ|tzm-Latn-DZ|,|\u00a0|3|2|-n|DA|,|\u00a0|3|2|n $|-n $|n %|-n %|-|:|||A.D.|dd-MM-yyyy|dd MMMM, yyyy|H:mm|H:mm:ss|d MMMM|MMMM, yyyy',
  "ug-CN|ug-CN|.|,|3|2|-n|¥|.|,|3|2|$n|$-n|n%|-n%|-|:|چۈشتىن بۇرۇن|چۈشتىن كېيىن|مىلادى|yyyy-M-d|yyyy-'يىل' d-MMMM|H:mm|H:mm:ss|d-MMMM|yyyy-'يىلى' MMMM",
  "uk-UA|uk-UA|,|\u00a0|3|2|-n|₴|,|\u00a0|3|2|n $|-n $|n%|-n%|.|:|||A.D.|dd.MM.yyyy|d MMMM yyyy' р.'|H:mm|H:mm:ss|d MMMM|MMMM yyyy' р.'",
  'ur-PK|ur-PK|.|,|3|2|-n|Rs|.|,|3|2|$ n|-$ n|n%|-n%|/|:|AM|PM|A.D.|dd/MM/yyyy|dd MMMM, yyyy|h:mm tt|h:mm:ss tt|dd MMMM|MMMM, yyyy',
  'uz-Cyrl-UZ|uz-Cyrl-UZ|,|\u00a0|3|2|-n|сўм|,|\u00a0|3|0|$ n|-$ n|n%|-n%|/|:|AM|PM|A.D.|dd/MM/yyyy|dddd, yyyy MMMM dd|HH:mm|HH:mm:ss|MMMM d|yyyy MMMM',
  'uz-Latn-UZ|uz-Latn-UZ|,|\u00a0|3|2|-n|soʻm|,|\u00a0|3|0|n $|-n $|n%|-n%|/|:|TO|TK|A.D.|dd/MM/yyyy|dddd, yyyy MMMM dd|HH:mm|HH:mm:ss|d-MMMM|MMMM, yyyy',
  'vi-VN|vi-VN|,|.|3|2|-n|₫|,|.|3|2|n $|-n $|n%|-n%|/|:|SA|CH|A.D.|dd/MM/yyyy|dd MMMM yyyy|h:mm tt|h:mm:ss tt|dd MMMM|MMMM yyyy',
  'wo-SN|wo-SN|,|\u00a0|3|2|-n|CFA|,|\u00a0|3|2|n $|-n $|n %|-n %|/|:|||ap. J.-C.|dd/MM/yyyy|dddd d MMMM yyyy|HH:mm|HH:mm:ss|d MMMM|MMMM yyyy',
  'xh-ZA|xh-ZA|.|\u00a0|3|2|-n|R|.|\u00a0|3|2|$n|-$n|n%|-n%|-|:|AM|PM|A.D.|yyyy-MM-dd|yyyy MMMM d, dddd|HH:mm|HH:mm:ss|MMMM d|yyyy MMMM',
  'yo-NG|yo-NG|.|,|3|2|-n|₦|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|AD|dd/MM/yyyy|dddd, d MMMM yyyy|h:mm tt|h:mm:ss tt|MMMM d|MMMM yyyy',
  "zh-CN|zh-CN|.|,|3|2|-n|¥|.|,|3|2|$n|$-n|n%|-n%|/|:|上午|下午|公元|yyyy/M/d|yyyy'年'M'月'd'日'|H:mm|H:mm:ss|M月d日|yyyy'年'M'月'",
  "zh-HK|zh-HK|.|,|3|2|-n|HK$|.|,|3|2|$n|($n)|n%|-n%|/|:|上午|下午|公元|d/M/yyyy|yyyy'年'M'月'd'日'|H:mm|H:mm:ss|M月d日|yyyy'年'M'月'",
  "zh-MO|zh-HK|.|,|3|2|-n|MOP|.|,|3|2|$n|-$n|n%|-n%|/|:|上午|下午|公元|d/M/yyyy|yyyy'年'M'月'd'日'|H:mm|H:mm:ss|M月d日|yyyy'年'M'月'",
  "zh-SG|zh-SG|.|,|3|2|-n|$|.|,|3|2|$n|-$n|n%|-n%|/|:|上午|下午|A.D.|d/M/yyyy|yyyy'年'M'月'd'日'|tt h:mm|tt h:mm:ss|M月d日|yyyy'年'M'月'",
  "zh-TW|zh-HK|.|,|3|2|-n|NT$|.|,|3|2|$n|-$n|n%|-n%|/|:|上午|下午|西元|yyyy/M/d|yyyy'年'M'月'd'日'|tt hh:mm|tt hh:mm:ss|M月d日|yyyy'年'M'月'",
  'zu-ZA|zu-ZA|.|,|3|2|-n|R|.|,|3|2|$n|-$n|n%|-n%|/|:|AM|PM|A.D.|M/d/yyyy|dddd, MMMM d, yyyy|h:mm tt|h:mm:ss tt|MMMM d|MMMM yyyy',
];

/** Days, short days, months, short months and genitive months, by the first culture that has them. */
export const calendarNames: Readonly<Record<string, string>> = {
  'af-ZA':
    'Sondag;Maandag;Dinsdag;Woensdag;Donderdag;Vrydag;Saterdag|So.;Ma.;Di.;Wo.;Do.;Vr.;Sa.|Januarie;Februarie;Maart;April;Mei;Junie;Julie;Augustus;September;Oktober;November;Desember|Jan.;Feb.;Mrt.;Apr.;Mei;Jun.;Jul.;Aug.;Sep.;Okt.;Nov.;Des.|',
  'am-ET':
    'እሑድ;ሰኞ;ማክሰኞ;ረቡዕ;ሐሙስ;ዓርብ;ቅዳሜ|እሑድ;ሰኞ;ማክሰ;ረቡዕ;ሐሙስ;ዓርብ;ቅዳሜ|ጃንዩወሪ;ፌብሩወሪ;ማርች;ኤፕሪል;ሜይ;ጁን;ጁላይ;ኦገስት;ሴፕቴምበር;ኦክቶበር;ኖቬምበር;ዲሴምበር|ጃንዩ;ፌብሩ;ማርች;ኤፕሪ;ሜይ;ጁን;ጁላይ;ኦገስ;ሴፕቴ;ኦክቶ;ኖቬም;ዲሴም|',
  'ar-AE':
    'الأحد;الإثنين;الثلاثاء;الأربعاء;الخميس;الجمعة;السبت|الأحد;الإثنين;الثلاثاء;الأربعاء;الخميس;الجمعة;السبت|يناير;فبراير;مارس;أبريل;مايو;يونيو;يوليه;أغسطس;سبتمبر;أكتوبر;نوفمبر;ديسمبر|يناير;فبراير;مارس;أبريل;مايو;يونيو;يوليه;أغسطس;سبتمبر;أكتوبر;نوفمبر;ديسمبر|',
  'ar-BH':
    'الأحد;الإثنين;الثلاثاء;الأربعاء;الخميس;الجمعة;السبت|الأحد;الإثنين;الثلاثاء;الأربعاء;الخميس;الجمعة;السبت|يناير;فبراير;مارس;أبريل;مايو;يونيو;يوليه;أغسطس;سبتمبر;أكتوبر;نوفمبر;ديسمبر|يناير;فبراير;مارس;ابريل;مايو;يونيو;يوليو;اغسطس;سبتمبر;اكتوبر;نوفمبر;ديسمبر|',
  'ar-DZ':
    'الأحد;الإثنين;الثلاثاء;الأربعاء;الخميس;الجمعة;السبت|الأحد;الإثنين;الثلاثاء;الأربعاء;الخميس;الجمعة;السبت|جانفييه;فيفرييه;مارس;أفريل;مي;جوان;جوييه;أوت;سبتمبر;أكتوبر;نوفمبر;ديسمبر|جانفييه;فيفرييه;مارس;أفريل;مي;جوان;جوييه;أوت;سبتمبر;أكتوبر;نوفمبر;ديسمبر|',
  'ar-IQ':
    'الأحد;الإثنين;الثلاثاء;الأربعاء;الخميس;الجمعة;السبت|الأحد;الإثنين;الثلاثاء;الأربعاء;الخميس;الجمعة;السبت|كانون\u00a0الثاني;شباط;آذار;نيسان;أيار;حزيران;تموز;آب;أيلول;تشرين\u00a0الأول;تشرين\u00a0الثاني;كانون\u00a0الأول|كانون\u00a0الثاني;شباط;آذار;نيسان;أيار;حزيران;تموز;آب;أيلول;تشرين\u00a0الأول;تشرين\u00a0الثاني;كانون\u00a0الأول|',
  'ar-MA':
    'الأحد;الإثنين;الثلاثاء;الأربعاء;الخميس;الجمعة;السبت|الأحد;الإثنين;الثلاثاء;الأربعاء;الخميس;الجمعة;السبت|يناير;فبراير;مارس;أبريل;ماي;يونيو;يوليوز;غشت;شتنبر;أكتوبر;نونبر;دجنبر|يناير;فبراير;مارس;أبريل;ماي;يونيو;يوليوز;غشت;شتنبر;أكتوبر;نونبر;دجنبر|',
  'arn-CL':
    'Kiñe Ante;Epu Ante;Kila Ante;Meli Ante;Kechu Ante;Cayu Ante;Regle Ante|Kiñe;Epu;Kila;Meli;Kechu;Cayu;Regle|Kiñe Tripantu;Epu;Kila;Meli;Kechu;Cayu;Regle;Purha;Aiya;Marhi;Marhi Kiñe;Marhi Epu|Kiñe Tripantu;Epu;Kila;Meli;Kechu;Cayu;Regle;Purha;Aiya;Marhi;Marhi Kiñe;Marhi Epu|',
  'as-IN':
    'ৰবিবাৰ;সোমবাৰ;মঙ্গলবাৰ;বুধবাৰ;বৃহস্পতিবাৰ;শুক্রবাৰ;শনিবাৰ|ৰবি.;সোম.;মঙ্গল.;বুধ.;বৃহ.;শুক্র.;শনি.|জানুৱাৰী;ফেব্রুৱাৰী;মার্চ;এপ্রিল;মে;জুন;জুলাই;আগষ্ট;চেপ্টেম্বৰ;অক্টোবৰ;নবেম্বৰ;ডিচেম্বৰ|জানু;ফেব্রু;মার্চ;এপ্রিল;মে;জুন;জুলাই;আগষ্ট;চেপ্টে;অক্টো;নবে;ডিচে|',
  'az-Cyrl-AZ':
    'базар;базар\u00a0ертәси;чәршәнбә\u00a0ахшамы;чәршәнбә;ҹүмә\u00a0ахшамы;ҹүмә;шәнбә|Б;Бе;Ча;Ч;Ҹа;Ҹ;Ш|jанвар;феврал;март;апрел;мај;ијун;ијул;август;сентјабр;октјабр;нојабр;декабр|Јан;Фев;Мар;Апр;Мај;Ијун;Ијул;Авг;Сен;Окт;Ноя;Дек|јанвар;феврал;март;апрел;мај;ијун;ијул;август;сентјабр;октјабр;нојабр;декабр',
  'az-Latn-AZ':
    'bazar;bazar ertəsi;çərşənbə axşamı;çərşənbə;cümə axşamı;cümə;şənbə|B.;B.E.;Ç.A.;Ç.;C.A.;C.;Ş.|Yanvar;Fevral;Mart;Aprel;May;İyun;İyul;Avqust;Sentyabr;Oktyabr;Noyabr;Dekabr|yan;fev;mar;apr;may;iyn;iyl;avq;sen;okt;noy;dek|yanvar;fevral;mart;aprel;may;iyun;iyul;avgust;sentyabr;oktyabr;noyabr;dekabr',
  'ba-RU':
    'Йәкшәмбе;Дүшәмбе;Шишәмбе;Шаршамбы;Кесаҙна;Йома;Шәмбе|Йш;Дш;Шш;Шр;Кс;Йм;Шб|ғинуар;февраль;март;апрель;май;июнь;июль;август;сентябрь;октябрь;ноябрь;декабрь|ғин;фев;мар;апр;май;июн;июл;авг;сен;окт;ноя;дек|',
  'be-BY':
    'нядзеля;панядзелак;аўторак;серада;чацвер;пятніца;субота|нд;пн;аўт;ср;чц;пт;сб|студзень;люты;сакавік;красавік;май;чэрвень;ліпень;жнівень;верасень;кастрычнік;лістапад;снежань|студз;лют;сак;крас;май;чэрв;ліп;жн;вер;кастр;ліст;снеж|студзеня;лютага;сакавіка;красавіка;мая;чэрвеня;ліпеня;жніўня;верасня;кастрычніка;лістапада;снежня',
  'bg-BG':
    'неделя;понеделник;вторник;сряда;четвъртък;петък;събота|нед;пон;вт;ср;четв;пет;съб|януари;февруари;март;април;май;юни;юли;август;септември;октомври;ноември;декември|яну;фев;мар;апр;май;юни;юли;авг;сеп;окт;ное;дек|',
  'bn-BD':
    'রবিবার;সোমবার;মঙ্গলবার;বুধবার;বৃহস্পতিবার;শুক্রবার;শনিবার|রবি.;সোম.;মঙ্গল.;বুধ.;বৃহ.;শুক্র.;শনি.|জানুয়ারী;ফেব্রুয়ারী;মার্চ;এপ্রিল;মে;জুন;জুলাই;আগস্ট;সেপ্টেম্বর;অক্টোবর;নভেম্বর;ডিসেম্বর|জানু.;ফেব্রু.;মার্চ;এপ্রিল;মে;জুন;জুলাই;আগ.;সেপ্টে.;অক্টো.;নভে.;ডিসে.|',
  'bn-IN':
    'রবিবার;সোমবার;মঙ্গলবার;বুধবার;বৃহস্পতিবার;শুক্রবার;শনিবার|রবি.;সোম.;মঙ্গল.;বুধ.;বৃহস্পতি.;শুক্র.;শনি.|জানুয়ারী;ফেব্রুয়ারী;মার্চ;এপ্রিল;মে;জুন;জুলাই;আগস্ট;সেপ্টেম্বর;অক্টোবর;নভেম্বর;ডিসেম্বর|জানু.;ফেব্রু.;মার্চ;এপ্রিল;মে;জুন;জুলাই;আগ.;সেপ্টে.;অক্টো.;নভে.;ডিসে.|',
  'bo-CN':
    'གཟའ་ཉི་མ།;གཟའ་ཟླ་བ།;གཟའ་མིག་དམར།;གཟའ་ལྷག་པ།;གཟའ་ཕུར་བུ།;གཟའ་པ་སངས།;གཟའ་སྤེན་པ།|ཉི་མ།;ཟླ་བ།;མིག་དམར།;ལྷག་པ།;ཕུར་བུ།;པ་སངས།;སྤེན་པ།|སྤྱི་ཟླ་དང་པོ།;སྤྱི་ཟླ་གཉིས་པ།;སྤྱི་ཟླ་གསུམ་པ།;སྤྱི་ཟླ་བཞི་པ།;སྤྱི་ཟླ་ལྔ་པ།;སྤྱི་ཟླ་དྲུག་པ།;སྤྱི་ཟླ་བདུན་པ།;སྤྱི་ཟླ་བརྒྱད་པ།;སྤྱི་ཟླ་དགུ་པ།;སྤྱི་ཟླ་བཅུ་པ།;སྤྱི་ཟླ་བཅུ་གཅིག་པ།;སྤྱི་ཟླ་བཅུ་གཉིས་པ།|ཟླ་ ༡;ཟླ་ ༢;ཟླ་ ༣;ཟླ་ ༤;ཟླ་ ༥;ཟླ་ ༦;ཟླ་ ༧;ཟླ་ ༨;ཟླ་ ༩;ཟླ་ ༡༠;ཟླ་ ༡༡;ཟླ་ ༡༢|',
  'br-FR':
    'Sul;Lun;Meurzh;Mercʼher;Yaou;Gwener;Sadorn|Sul;Lun;Meu.;Mer.;Yaou;Gwe.;Sad.|Genver;Cʼhwevrer;Meurzh;Ebrel;Mae;Mezheven;Gouere;Eost;Gwengolo;Here;Du;Kerzu|Gen.;Cʼhwe.;Meur.;Ebr.;Mae;Mezh.;Goue.;Eost;Gwen.;Here;Du;Ker.|',
  'bs-Cyrl-BA':
    'недјеља;понедјељак;уторак;сриједа;четвртак;петак;субота|нед;пон;уто;сре;чет;пет;суб|јануар;фебруар;март;април;мај;јун;јул;август;септембар;октобар;новембар;децембар|јан;феб;мар;апр;мај;јун;јул;авг;сеп;окт;нов;дец|',
  'bs-Latn-BA':
    'nedjelja;ponedjeljak;utorak;srijeda;četvrtak;petak;subota|ned;pon;uto;sri;čet;pet;sub|januar;februar;mart;april;maj;juni;juli;august;septembar;oktobar;novembar;decembar|jan;feb;mar;apr;maj;jun;jul;aug;sep;okt;nov;dec|',
  'ca-ES':
    'diumenge;dilluns;dimarts;dimecres;dijous;divendres;dissabte|dg.;dl.;dt.;dc.;dj.;dv.;ds.|gener;febrer;març;abril;maig;juny;juliol;agost;setembre;octubre;novembre;desembre|gen.;febr.;març;abr.;maig;juny;jul.;ag.;set.;oct.;nov.;des.|',
  'co-FR':
    'dumenica;luni;marti;mercuri;ghjovi;venneri;sabbatu|dum.;lun.;mar.;mer.;ghj.;ven.;sab.|ghjennaghju;ferraghju;marzu;aprile;maghju;ghjunghju;lugliu;aostu;settembre;ottobre;nuvembre;dicembre|ghje;ferr;marz;apri;magh;ghju;lugl;aost;sett;otto;nuve;dice|',
  'cs-CZ':
    'neděle;pondělí;úterý;středa;čtvrtek;pátek;sobota|ne;po;út;st;čt;pá;so|leden;únor;březen;duben;květen;červen;červenec;srpen;září;říjen;listopad;prosinec|led;úno;bře;dub;kvě;čvn;čvc;srp;zář;říj;lis;pro|ledna;února;března;dubna;května;června;července;srpna;září;října;listopadu;prosince',
  'cy-GB':
    'Dydd Sul;Dydd Llun;Dydd Mawrth;Dydd Mercher;Dydd Iau;Dydd Gwener;Dydd Sadwrn|Sul;Llun;Maw;Mer;Iau;Gwen;Sad|Ionawr;Chwefror;Mawrth;Ebrill;Mai;Mehefin;Gorffennaf;Awst;Medi;Hydref;Tachwedd;Rhagfyr|Ion;Chw;Maw;Ebr;Mai;Meh;Gor;Awst;Medi;Hyd;Tach;Rhag|',
  'da-DK':
    'søndag;mandag;tirsdag;onsdag;torsdag;fredag;lørdag|sø;ma;ti;on;to;fr;lø|januar;februar;marts;april;maj;juni;juli;august;september;oktober;november;december|jan;feb;mar;apr;maj;jun;jul;aug;sep;okt;nov;dec|',
  'de-AT':
    'Sonntag;Montag;Dienstag;Mittwoch;Donnerstag;Freitag;Samstag|So.;Mo.;Di.;Mi.;Do.;Fr.;Sa.|Jänner;Februar;März;April;Mai;Juni;Juli;August;September;Oktober;November;Dezember|Jän;Feb;Mär;Apr;Mai;Jun;Jul;Aug;Sep;Okt;Nov;Dez|',
  'de-CH':
    'Sonntag;Montag;Dienstag;Mittwoch;Donnerstag;Freitag;Samstag|So.;Mo.;Di.;Mi.;Do.;Fr.;Sa.|Januar;Februar;März;April;Mai;Juni;Juli;August;September;Oktober;November;Dezember|Jan;Feb;Mär;Apr;Mai;Jun;Jul;Aug;Sep;Okt;Nov;Dez|',
  'de-DE':
    'Sonntag;Montag;Dienstag;Mittwoch;Donnerstag;Freitag;Samstag|So;Mo;Di;Mi;Do;Fr;Sa|Januar;Februar;März;April;Mai;Juni;Juli;August;September;Oktober;November;Dezember|Jan;Feb;Mrz;Apr;Mai;Jun;Jul;Aug;Sep;Okt;Nov;Dez|',
  'dsb-DE':
    'njeźela;ponjeźele;wałtora;srjoda;stwórtk;pětk;sobota|nje;pon;wał;srj;stw;pět;sob|januar;februar;měrc;apryl;maj;junij;julij;awgust;september;oktober;nowember;december|jan;feb;měr;apr;maj;jun;jul;awg;sep;okt;now;dec|januara;februara;měrca;apryla;maja;junija;julija;awgusta;septembra;oktobra;nowembra;decembra',
  'el-GR':
    'Κυριακή;Δευτέρα;Τρίτη;Τετάρτη;Πέμπτη;Παρασκευή;Σάββατο|Κυρ;Δευ;Τρι;Τετ;Πεμ;Παρ;Σαβ|Ιανουάριος;Φεβρουάριος;Μάρτιος;Απρίλιος;Μάιος;Ιούνιος;Ιούλιος;Αύγουστος;Σεπτέμβριος;Οκτώβριος;Νοέμβριος;Δεκέμβριος|Ιαν;Φεβ;Μαρ;Απρ;Μαϊ;Ιουν;Ιουλ;Αυγ;Σεπ;Οκτ;Νοε;Δεκ|Ιανουαρίου;Φεβρουαρίου;Μαρτίου;Απριλίου;Μαΐου;Ιουνίου;Ιουλίου;Αυγούστου;Σεπτεμβρίου;Οκτωβρίου;Νοεμβρίου;Δεκεμβρίου',
  'en-AU':
    'Sunday;Monday;Tuesday;Wednesday;Thursday;Friday;Saturday|Sun;Mon;Tue;Wed;Thu;Fri;Sat|January;February;March;April;May;June;July;August;September;October;November;December|Jan;Feb;Mar;Apr;May;Jun;Jul;Aug;Sep;Oct;Nov;Dec|',
  'es-AR':
    'domingo;lunes;martes;miércoles;jueves;viernes;sábado|dom.;lun.;mar.;mié.;jue.;vie.;sáb.|enero;febrero;marzo;abril;mayo;junio;julio;agosto;septiembre;octubre;noviembre;diciembre|ene.;feb.;mar.;abr.;may.;jun.;jul.;ago.;sep.;oct.;nov.;dic.|',
  'es-CL':
    'domingo;lunes;martes;miércoles;jueves;viernes;sábado|dom.;lun.;mar.;mié.;jue.;vie.;sáb.|enero;febrero;marzo;abril;mayo;junio;julio;agosto;septiembre;octubre;noviembre;diciembre|ene.;feb.;mar.;abr.;may.;jun.;jul.;ago.;sept.;oct.;nov.;dic.|',
  'es-ES':
    'domingo;lunes;martes;miércoles;jueves;viernes;sábado|do.;lu.;ma.;mi.;ju.;vi.;sá.|enero;febrero;marzo;abril;mayo;junio;julio;agosto;septiembre;octubre;noviembre;diciembre|ene.;feb.;mar.;abr.;may.;jun.;jul.;ago.;sep.;oct.;nov.;dic.|',
  'es-PE':
    'domingo;lunes;martes;miércoles;jueves;viernes;sábado|dom.;lun.;mar.;mié.;jue.;vie.;sáb.|Enero;Febrero;Marzo;Abril;Mayo;Junio;Julio;Agosto;Setiembre;Octubre;Noviembre;Diciembre|Ene.;Feb.;Mar.;Abr.;May.;Jun.;Jul.;Ago.;Set.;Oct.;Nov.;Dic.|',
  'es-US':
    'domingo;lunes;martes;miércoles;jueves;viernes;sábado|dom;lun;mar;mié;jue;vie;sáb|enero;febrero;marzo;abril;mayo;junio;julio;agosto;septiembre;octubre;noviembre;diciembre|ene;feb;mar;abr;may;jun;jul;ago;sep;oct;nov;dic|',
  'et-EE':
    'pühapäev;esmaspäev;teisipäev;kolmapäev;neljapäev;reede;laupäev|P;E;T;K;N;R;L|jaanuar;veebruar;märts;aprill;mai;juuni;juuli;august;september;oktoober;november;detsember|jaan;veebr;märts;apr;mai;juuni;juuli;aug;sept;okt;nov;dets|',
  'eu-ES':
    'igandea;astelehena;asteartea;asteazkena;osteguna;ostirala;larunbata|ig.;al.;ar.;az.;og.;or.;lr.|Urtarrila;Otsaila;Martxoa;Apirila;Maiatza;Ekaina;Uztaila;Abuztua;Iraila;Urria;Azaroa;Abendua|Urt.;Ots.;Mar.;Api.;Mai.;Eka.;Uzt.;Abu.;Ira.;Urr.;Aza.;Abe.|',
  'fi-FI':
    'sunnuntai;maanantai;tiistai;keskiviikko;torstai;perjantai;lauantai|su;ma;ti;ke;to;pe;la|tammikuu;helmikuu;maaliskuu;huhtikuu;toukokuu;kesäkuu;heinäkuu;elokuu;syyskuu;lokakuu;marraskuu;joulukuu|tammi;helmi;maalis;huhti;touko;kesä;heinä;elo;syys;loka;marras;joulu|',
  'fil-PH':
    'Linggo;Lunes;Martes;Miyerkules;Huwebes;Biyernes;Sabado|Lin;Lun;Mar;Miy;Huw;Biy;Sab|Enero;Pebrero;Marso;Abril;Mayo;Hunyo;Hulyo;Agosto;Setyembre;Oktubre;Nobyembre;Disyembre|Ene;Peb;Mar;Abr;May;Hun;Hul;Ago;Set;Okt;Nob;Dis|',
  'fo-FO':
    'sunnudagur;mánadagur;týsdagur;mikudagur;hósdagur;fríggjadagur;leygardagur|sun.;mán.;týs.;mik.;hós.;frí.;ley.|januar;februar;mars;apríl;mai;juni;juli;august;september;oktober;november;desember|jan;feb;mar;apr;mai;jun;jul;aug;sep;okt;nov;des|',
  'fr-BE':
    'dimanche;lundi;mardi;mercredi;jeudi;vendredi;samedi|dim.;lun.;mar.;mer.;jeu.;ven.;sam.|janvier;février;mars;avril;mai;juin;juillet;août;septembre;octobre;novembre;décembre|janv.;févr.;mars;avr.;mai;juin;juil.;août;sept.;oct.;nov.;déc.|',
  'fy-NL':
    'snein;moandei;tiisdei;woansdei;tongersdei;freed;sneon|si;mo;ti;wo;to;fr;so|jannewaris;febrewaris;maart;april;maaie;juny;july;augustus;septimber;oktober;novimber;desimber|jan;feb;mrt;apr;mai;jun;jul;aug;sep;okt;nov;des|',
  'ga-IE':
    'Dé Domhnaigh;Dé Luain;Dé Máirt;Dé Céadaoin;Déardaoin;Dé hAoine;Dé Sathairn|Domh;Luan;Máirt;Céad;Déar;Aoine;Sath|Eanáir;Feabhra;Márta;Aibreán;Bealtaine;Meitheamh;Iúil;Lúnasa;Meán Fómhair;Deireadh Fómhair;Samhain;Nollaig|Ean;Feabh;Márta;Aib;Beal;Meith;Iúil;Lún;MFómh;DFómh;Samh;Noll|',
  'gd-GB':
    'DiDòmhnaich;DiLuain;DiMàirt;DiCiadain;DiarDaoin;DihAoine;DiSathairne|DiD;DiL;DiM;DiC;Dia;Dih;DiS|Am Faoilleach;An Gearran;Am Màrt;An Giblean;An Cèitean;An t-Ògmhios;An t-Iuchar;An Lùnastal;An t-Sultain;An Dàmhair;An t-Samhain;An Dùbhlachd|Faoi;Gearr;Màrt;Gibl;Cèit;Ògmh;Iuch;Lùna;Sult;Dàmh;Samh;Dùbh|',
  'gl-ES':
    'domingo;luns;martes;mércores;xoves;venres;sábado|dom;luns;mar;mér;xov;ven;sáb|Xaneiro;Febreiro;Marzo;Abril;Maio;Xuño;Xullo;Agosto;Setembro;Outubro;Novembro;Decembro|Xan;Feb;Mar;Abr;Mai;Xuñ;Xul;Ago;Set;Out;Nov;Dec|',
  'gsw-FR':
    'Sundi;Manti;Zischti;Mettwuch;Dunnerschti;Friti;Sàmschti|Su.;Ma.;Zi.;Me.;Du.;Fr.;Sà.|Jänner;Feverje;März;Àpril;Mai;Jüni;Jüli;Augscht;September;Oktower;Nowember;Dezember|Jän.;Fev.;März;Apr.;Mai;Jüni;Jüli;Aug.;Sept.;Okt.;Now.;Dez.|',
  'gu-IN':
    'રવિવાર;સોમવાર;મંગળવાર;બુધવાર;ગુરુવાર;શુક્રવાર;શનિવાર|રવિ;સોમ;મંગળ;બુધ;ગુરુ;શુક્ર;શનિ|જાન્યુઆરી;ફેબ્રુઆરી;માર્ચ;એપ્રિલ;મે;જૂન;જુલાઈ;ઑગસ્ટ;સપ્ટેમ્બર;ઑક્ટોબર;નવેમ્બર;ડિસેમ્બર|જાન્યુ;ફેબ્રુ;માર્ચ;એપ્રિલ;મે;જૂન;જુલાઈ;ઑગ;સપ્ટે;ઑક્ટો;નવે;ડિસે|',
  'ha-Latn-NG':
    'Lahadi;Litinin;Talata;Laraba;Alhamis;Jummaʼa;Asabar|Lh;Li;Ta;Lr;Al;Ju;As|Janairu;Faburairu;Maris;Afirilu;Mayu;Yuni;Yuli;Agusta;Satumba;Oktoba;Nuwamba;Disamba|Jan;Fab;Mar;Afi;May;Yun;Yul;Agu;Sat;Okt;Nuw;Dis|',
  'he-IL':
    'יום\u00a0ראשון;יום\u00a0שני;יום\u00a0שלישי;יום\u00a0רביעי;יום\u00a0חמישי;יום\u00a0שישי;שבת|יום\u00a0א;יום\u00a0ב;יום\u00a0ג;יום\u00a0ד;יום\u00a0ה;יום\u00a0ו;שבת|ינואר;פברואר;מרץ;אפריל;מאי;יוני;יולי;אוגוסט;ספטמבר;אוקטובר;נובמבר;דצמבר|ינו;פבר;מרץ;אפר;מאי;יונ;יול;אוג;ספט;אוק;נוב;דצמ|',
  'hi-IN':
    'रविवार;सोमवार;मंगलवार;बुधवार;गुरुवार;शुक्रवार;शनिवार|रवि.;सोम.;मंगल.;बुध.;गुरु.;शुक्र.;शनि.|जनवरी;फरवरी;मार्च;अप्रैल;मई;जून;जुलाई;अगस्त;सितम्बर;अक्तूबर;नवम्बर;दिसम्बर|जनवरी;फरवरी;मार्च;अप्रैल;मई;जून;जुलाई;अगस्त;सितम्बर;अक्तूबर;नवम्बर;दिसम्बर|',
  'hr-BA':
    'nedjelja;ponedjeljak;utorak;srijeda;četvrtak;petak;subota|ned;pon;uto;sri;čet;pet;sub|siječanj;veljača;ožujak;travanj;svibanj;lipanj;srpanj;kolovoz;rujan;listopad;studeni;prosinac|sij;velj;ožu;tra;svi;lip;srp;kol;ruj;lis;stu;pro|siječnja;veljače;ožujka;travnja;svibnja;lipnja;srpnja;kolovoza;rujna;listopada;studenog;prosinca',
  'hr-HR':
    'nedjelja;ponedjeljak;utorak;srijeda;četvrtak;petak;subota|ned;pon;uto;sri;čet;pet;sub|siječanj;veljača;ožujak;travanj;svibanj;lipanj;srpanj;kolovoz;rujan;listopad;studeni;prosinac|sij;vlj;ožu;tra;svi;lip;srp;kol;ruj;lis;stu;pro|siječnja;veljače;ožujka;travnja;svibnja;lipnja;srpnja;kolovoza;rujna;listopada;studenog;prosinca',
  'hsb-DE':
    'njedźela;póndźela;wutora;srjeda;štwórtk;pjatk;sobota|nje;pón;wut;srj;štw;pja;sob|januar;februar;měrc;apryl;meja;junij;julij;awgust;september;oktober;nowember;december|jan;feb;měr;apr;mej;jun;jul;awg;sep;okt;now;dec|januara;februara;měrca;apryla;meje;junija;julija;awgusta;septembra;oktobra;nowembra;decembra',
  'hu-HU':
    'vasárnap;hétfő;kedd;szerda;csütörtök;péntek;szombat|V;H;K;Sze;Cs;P;Szo|január;február;március;április;május;június;július;augusztus;szeptember;október;november;december|jan.;febr.;márc.;ápr.;máj.;jún.;júl.;aug.;szept.;okt.;nov.;dec.|',
  'hy-AM':
    'Կիրակի;Երկուշաբթի;Երեքշաբթի;Չորեքշաբթի;Հինգշաբթի;Ուրբաթ;Շաբաթ|Կիր;Երկ;Երք;Չրք;Հնգ;Ուր;Շբթ|Հունվար;Փետրվար;Մարտ;Ապրիլ;Մայիս;Հունիս;Հուլիս;Օգոստոս;Սեպտեմբեր;Հոկտեմբեր;Նոյեմբեր;Դեկտեմբեր|Հնվ;Փտվ;Մրտ;Ապր;Մյս;Հնս;Հլս;Օգս;Սպտ;Հկտ;Նյմ;Դկտ|',
  'id-ID':
    'Minggu;Senin;Selasa;Rabu;Kamis;Jumat;Sabtu|Min;Sen;Sel;Rab;Kam;Jum;Sab|Januari;Februari;Maret;April;Mei;Juni;Juli;Agustus;September;Oktober;November;Desember|Jan;Feb;Mar;Apr;Mei;Jun;Jul;Agt;Sep;Okt;Nov;Des|',
  'ig-NG':
    'Mbọsị Ụka;Mọnde;Tiuzdee;Wenezdee;Tọọzdee;Fraịdee;Satọdee|Ụka;Mọn;Tiu;Wen;Tọọ;Fraị;Sat|Jenụwarị;Febrụwarị;Maachị;Eprel;Mee;Juun;Julaị;Ọgọọst;Septemba;Ọktoba;Novemba;Disemba|Jen;Feb;Maa;Epr;Mee;Juu;Jul;Ọgọ;Sep;Ọkt;Nov;Dis|',
  'ii-CN':
    'ꑭꆏꑍ;ꆏꊂ꒔;ꆏꊂꑍ;ꆏꊂꌕ;ꆏꊂꇖ;ꆏꊂꉬ;ꆏꊂꃘ|ꑭꆏ;ꆏ꒔;ꆏꑍ;ꆏꌕ;ꆏꇖ;ꆏꉬ;ꆏꃘ|ꋍꆪ;ꑍꆪ;ꌕꆪ;ꇖꆪ;ꉬꆪ;ꃘꆪ;ꏃꆪ;ꉆꆪ;ꈬꆪ;ꊰꆪ;ꊯꊪꆪ;ꊰꑋꆪ|ꋍꆪ;ꑍꆪ;ꌕꆪ;ꇖꆪ;ꉬꆪ;ꃘꆪ;ꏃꆪ;ꉆꆪ;ꈬꆪ;ꊰꆪ;ꊯꊪꆪ;ꊰꑋꆪ|',
  'is-IS':
    'sunnudagur;mánudagur;þriðjudagur;miðvikudagur;fimmtudagur;föstudagur;laugardagur|sun.;mán.;þri.;mið.;fim.;fös.;lau.|janúar;febrúar;mars;apríl;maí;júní;júlí;ágúst;september;október;nóvember;desember|jan.;feb.;mar.;apr.;maí;jún.;júl.;ágú.;sep.;okt.;nóv.;des.|',
  'it-CH':
    'domenica;lunedì;martedì;mercoledì;giovedì;venerdì;sabato|dom;lun;mar;mer;gio;ven;sab|gennaio;febbraio;marzo;aprile;maggio;giugno;luglio;agosto;settembre;ottobre;novembre;dicembre|gen;feb;mar;apr;mag;giu;lug;ago;set;ott;nov;dic|',
  'iu-Cans-CA':
    'ᓈᑦᑏᖑᔭ;ᓇᒡᒐᔾᔭᐅ;ᐊᐃᑉᐱᖅ;ᐱᖓᑦᓯᖅ;ᓯᑕᒻᒥᖅ;ᑕᓪᓕᕐᒥᖅ;ᓯᕙᑖᕐᕕᒃ|ᓈᑦᑏ;ᓇᒡᒐ;ᐊᐃᑉᐱ;ᐱᖓᑦᓯ;ᓯᑕ;ᑕᓪᓕ;ᓯᕙᑖᕐᕕᒃ|ᔮᓐᓄᐊᕆ;ᕖᕝᕗᐊᕆ;ᒫᑦᓯ;ᐄᐳᕆ;ᒪᐃ;ᔫᓂ;ᔪᓚᐃ;ᐋᒡᒌᓯ;ᓯᑎᐱᕆ;ᐅᑐᐱᕆ;ᓄᕕᐱᕆ;ᑎᓯᐱᕆ|ᔮᓐᓄ;ᕖᕝᕗ;ᒫᑦᓯ;ᐄᐳᕆ;ᒪᐃ;ᔫᓂ;ᔪᓚᐃ;ᐋᒡᒌ;ᓯᑎᐱ;ᐅᑐᐱ;ᓄᕕᐱ;ᑎᓯᐱ|',
  'iu-Latn-CA':
    'Naattiinguja;Naggajjau;Aippiq;Pingatsiq;Sitammiq;Tallirmiq;Sivataarvik|Nat;Nag;Aip;Pi;Sit;Tal;Siv|Jaannuari;Viivvuari;Maatsi;Iipuri;Mai;Juuni;Julai;Aaggiisi;Sitipiri;Utupiri;Nuvipiri;Tisipiri|Jan;Viv;Mas;Ipu;Mai;Jun;Jul;Agi;Sii;Uut;Nuv;Tis|',
  'ja-JP':
    '日曜日;月曜日;火曜日;水曜日;木曜日;金曜日;土曜日|日;月;火;水;木;金;土|1月;2月;3月;4月;5月;6月;7月;8月;9月;10月;11月;12月|1;2;3;4;5;6;7;8;9;10;11;12|',
  'ka-GE':
    'კვირა;ორშაბათი;სამშაბათი;ოთხშაბათი;ხუთშაბათი;პარასკევი;შაბათი|კვი;ორშ;სამ;ოთხ;ხუთ;პარ;შაბ|იანვარი;თებერვალი;მარტი;აპრილი;მაისი;ივნისი;ივლისი;აგვისტო;სექტემბერი;ოქტომბერი;ნოემბერი;დეკემბერი|იან;თებ;მარ;აპრ;მაი;ივნ;ივლ;აგვ;სექ;ოქტ;ნოე;დეკ|',
  'kk-KZ':
    'жексенбі;дүйсенбі;сейсенбі;сәрсенбі;бейсенбі;жұма;сенбі|Жс;Дс;Сс;Ср;Бс;Жм;Сб|Қаңтар;Ақпан;Наурыз;Сәуір;Мамыр;Маусым;Шілде;Тамыз;Қыркүйек;Қазан;Қараша;Желтоқсан|Қаң.;Ақп.;Нау.;Сәу.;Мам.;Мау.;Шіл.;Там.;Қыр.;Қаз.;Қар.;Жел.|',
  'kl-GL':
    'sapaat;ataasinngorneq;marlunngorneq;pingasunngorneq;sisamanngorneq;tallimanngorneq;arfininngorneq|sap.;at.;marl.;ping.;sis.;tall.;arf.|januaari;februaari;marsi;apriili;maaji;juuni;juuli;aggusti;septembari;oktobari;novembari;decembari|jan;feb;mar;apr;mai;jun;jul;aug;sep;okt;nov;dec|',
  'km-KH':
    'ថ្ងៃអាទិត្យ;ថ្ងៃច័ន្ទ;ថ្ងៃអង្គារ;ថ្ងៃពុធ;ថ្ងៃព្រហស្បតិ៍;ថ្ងៃសុក្រ;ថ្ងៃសៅរ៍|អាទិ.;ច.;អ.;ពុ;ព្រហ.;សុ.;ស.|មករា;កុម្ភៈ;មិនា;មេសា;ឧសភា;មិថុនា;កក្កដា;សីហា;កញ្ញា;តុលា;វិច្ឆិកា;ធ្នូ|១;២;៣;៤;៥;៦;៧;៨;៩;១០;១១;១២|',
  'kn-IN':
    'ಭಾನುವಾರ;ಸೋಮವಾರ;ಮಂಗಳವಾರ;ಬುಧವಾರ;ಗುರುವಾರ;ಶುಕ್ರವಾರ;ಶನಿವಾರ|ಭಾನು.;ಸೋಮ.;ಮಂಗಳ.;ಬುಧ.;ಗುರು.;ಶುಕ್ರ.;ಶನಿ.|ಜನವರಿ;ಫೆಬ್ರವರಿ;ಮಾರ್ಚ್;ಏಪ್ರೀಲ್;ಮೇ;ಜೂನ್;ಜುಲೈ;ಆಗಸ್ಟ್;ಸೆಪ್ಟಂಬರ್;ಅಕ್ಟೋಬರ್;ನವೆಂಬರ್;ಡಿಸೆಂಬರ್|ಜನವರಿ;ಫೆಬ್ರವರಿ;ಮಾರ್ಚ್;ಎಪ್ರಿಲ್;ಮೇ;ಜೂನ್;ಜುಲೈ;ಆಗಸ್ಟ್;ಸೆಪ್ಟಂಬರ್;ಅಕ್ಟೋಬರ್;ನವೆಂಬರ್;ಡಿಸೆಂಬರ್|',
  'ko-KR':
    '일요일;월요일;화요일;수요일;목요일;금요일;토요일|일;월;화;수;목;금;토|1월;2월;3월;4월;5월;6월;7월;8월;9월;10월;11월;12월|1;2;3;4;5;6;7;8;9;10;11;12|',
  'kok-IN':
    'आयतार;सोमार;मंगळार;बुधवार;बिरेस्तार;सुक्रार;शेनवार|आय.;सोम.;मंगळ.;बुध.;बिरे.;सुक्र.;शेन.|जानेवारी;फेब्रुवारी;मार्च;एप्रिल;मे;जून;जुलै;ऑगस्ट;सप्टेंबर;ऑक्टोबर;नोवेम्बर;डिसेंबर|जाने;फेब्रु;मार्च;एप्रिल;मे;जून;जुलै;ऑग.;सप्टें.;ऑक्टो.;नोवे.;डिसें|',
  'ky-KG':
    'жекшемби;дүйшөмбү;шейшемби;шаршемби;бейшемби;жума;ишемби|Жш;Дш;Шш;Шр;Бш;Жм;Иш|Январь;Февраль;Март;Апрель;Май;Июнь;Июль;Август;Сентябрь;Октябрь;Ноябрь;Декабрь|янв;фев;мар;апр;май;июн;июл;авг;сен;окт;ноя;дек|',
  'lb-LU':
    'Sonndeg;Méindeg;Dënschdeg;Mëttwoch;Donneschdeg;Freideg;Samschdeg|Son;Méi;Dën;Mët;Don;Fre;Sam|Januar;Februar;Mäerz;Abrëll;Mee;Juni;Juli;August;September;Oktober;November;Dezember|Jan;Feb;Mäe;Abr;Mee;Jun;Jul;Aug;Sep;Okt;Nov;Dez|',
  'lo-LA':
    'ວັນອາທິດ;ວັນຈັນ;ວັນອັງຄານ;ວັນພຸດ;ວັນພະຫັດ;ວັນສຸກ;ວັນເສົາ|ວັນອາທິດ;ວັນຈັນ;ວັນອັງຄານ;ວັນພຸດ;ວັນພະຫັດ;ວັນສຸກ;ວັນເສົາ|ມັງກອນ;ກຸມພາ;ມີນາ;ເມສາ;ພຶດສະພາ;ມິຖຸນາ;ກໍລະກົດ;ສິງຫາ;ກັນຍາ;ຕຸລາ;ພະຈິກ;ທັນວາ|ມ.ກ.;ກ.ພ.;ມ.ນ.;ມ.ສ.;ພ.ພ.;ມິ.ຖ.;ກ.ລ.;ສ.ຫ.;ກ.ຍ.;ຕ.ລ.;ພ.ຈ.;ທ.ວ.|',
  'lt-LT':
    'sekmadienis;pirmadienis;antradienis;trečiadienis;ketvirtadienis;penktadienis;šeštadienis|sk;pr;an;tr;kt;pn;št|sausis;vasaris;kovas;balandis;gegužė;birželis;liepa;rugpjūtis;rugsėjis;spalis;lapkritis;gruodis|saus.;vas.;kov.;bal.;geg.;birž.;liep.;rugp.;rugs.;spal.;lapkr.;gruod.|sausio;vasario;kovo;balandžio;gegužės;birželio;liepos;rugpjūčio;rugsėjo;spalio;lapkričio;gruodžio',
  'lv-LV':
    'svētdiena;pirmdiena;otrdiena;trešdiena;ceturtdiena;piektdiena;sestdiena|Sv;Pr;Ot;Tr;Ce;Pk;Se|Janvāris;Februāris;Marts;Aprīlis;Maijs;Jūnijs;Jūlijs;Augusts;Septembris;Oktobris;Novembris;Decembris|Janv.;Febr.;Marts;Apr.;Maijs;Jūn.;Jūl.;Aug.;Sept.;Okt.;Nov.;Dec.|janvārī;februārī;martā;aprīlī;maijā;jūnijā;jūlijā;augustā;septembrī;oktobrī;novembrī;decembrī',
  'mi-NZ':
    'Rātapu;Rāhina;Rātū;Rāapa;Rāpare;Rāmere;Rāhoroi|Ta;Hi;Tū;Apa;Pa;Me;Ho|Kohitātea;Huitanguru;Poutūterangi;Paengawhāwhā;Haratua;Pipiri;Hōngongoi;Hereturikōkā;Mahuru;Whiringa ā-nuku;Whiringa ā-rangi;Hakihea|Kohi;Hui;Pou;Pae;Hara;Pipi;Hōngo;Here;Mahu;Nuku;Rangi;Haki|',
  'mk-MK':
    'недела;понеделник;вторник;среда;четврток;петок;сабота|нед.;пон.;вт.;сре.;чет.;пет.;саб.|јануари;февруари;март;април;мај;јуни;јули;август;септември;октомври;ноември;декември|јан.;фев.;мар.;апр.;мај;јун.;јул.;авг.;септ.;окт.;ноем.;дек.|',
  'ml-IN':
    'ഞായറാഴ്\u200cച;തിങ്കളാഴ്\u200cച;ചൊവ്വാഴ്ച;ബുധനാഴ്\u200cച;വ്യാഴാഴ്\u200cച;വെള്ളിയാഴ്\u200cച;ശനിയാഴ്\u200cച|ഞായർ;തിങ്കൾ;ചൊവ്വ;ബുധൻ;വ്യാഴം;വെള്ളി;ശനി|ജനുവരി;ഫെബ്രുവരി;മാർച്ച്;ഏപ്രിൽ;മേയ്;ജൂൺ;ജൂലൈ;ഓഗസ്റ്റ്;സെപ്റ്റംബർ;ഒക്\u200cടോബർ;നവംബർ;ഡിസംബർ|ജനു;ഫെബ്രു;മാർ;ഏപ്രി;മേയ്;ജൂൺ;ജൂലൈ;ഓഗ;സെപ്റ്റം;ഒക്ടോ;നവം;ഡിസം|',
  'mn-MN':
    'ням;даваа;мягмар;лхагва;пүрэв;баасан;бямба|Ня;Да;Мя;Лх;Пү;Ба;Бя|Нэгдүгээр сар;Хоёрдугаар сар;Гуравдугаар сар;Дөрөвдүгээр сар;Тавдугаар сар;Зургадугаар сар;Долдугаар сар;Наймдугаар сар;Есдүгээр сар;Аравдугаар сар;Арван нэгдүгээр сар;Арван хоёрдугаар сар|1-р сар;2-р сар;3-р сар;4-р сар;5-р сар;6-р сар;7-р сар;8-р сар;9-р сар;10-р сар;11-р сар;12-р сар|1\u00a0дүгээр\u00a0сарын;2\u00a0дугаар\u00a0сарын;3\u00a0дугаар\u00a0сарын;4\u00a0дүгээр\u00a0сарын;5\u00a0дугаар\u00a0сарын;6\u00a0дугаар\u00a0сарын;7\u00a0дугаар\u00a0сарын;8\u00a0дугаар\u00a0сарын;9\u00a0дүгээр\u00a0сарын;10\u00a0дугаар\u00a0сарын;11\u00a0дүгээр\u00a0сарын;12\u00a0дугаар\u00a0сарын',
  'mn-Mong-CN':
    'ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠡᠳᠦᠷ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠨᠢᠭᠡᠨ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠬᠣᠶᠠᠷ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠭᠤᠷᠪᠠᠨ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠳᠥᠷᠪᠡᠨ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠲᠠᠪᠤᠨ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠵᠢᠷᠭᠤᠭᠠᠨ|ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠡᠳᠦᠷ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠨᠢᠭᠡᠨ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠬᠣᠶᠠᠷ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠭᠤᠷᠪᠠᠨ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠳᠥᠷᠪᠡᠨ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠲᠠᠪᠤᠨ;ᠭᠠᠷᠠᠭ\u202fᠤᠨ ᠵᠢᠷᠭᠤᠭᠠᠨ|ᠨᠢᠭᠡᠳᠦᠭᠡᠷ ᠰᠠᠷ\u180eᠠ;ᠬᠤᠶ᠋ᠠᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠭᠤᠷᠪᠠᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠲᠦᠷᠪᠡᠳᠦᠭᠡᠷ ᠰᠠᠷ\u180eᠠ;ᠲᠠᠪᠤᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠵᠢᠷᠭᠤᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠲᠤᠯᠤᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠨᠠᠢᠮᠠᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠶᠢᠰᠦᠳᠦᠭᠡᠷ ᠰᠠᠷ\u180eᠠ;ᠠᠷᠪᠠᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠠᠷᠪᠠᠨ ᠨᠢᠭᠡᠳᠦᠭᠡᠷ ᠰᠠᠷ\u180eᠠ;ᠠᠷᠪᠠᠨ ᠬᠤᠶ᠋ᠠᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ|ᠨᠢᠭᠡᠳᠦᠭᠡᠷ ᠰᠠᠷ\u180eᠠ;ᠬᠤᠶ᠋ᠠᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠭᠤᠷᠪᠠᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠲᠦᠷᠪᠡᠳᠦᠭᠡᠷ ᠰᠠᠷ\u180eᠠ;ᠲᠠᠪᠤᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠵᠢᠷᠭᠤᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠲᠤᠯᠤᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠨᠠᠢᠮᠠᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠶᠢᠰᠦᠳᠦᠭᠡᠷ ᠰᠠᠷ\u180eᠠ;ᠠᠷᠪᠠᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ;ᠠᠷᠪᠠᠨ ᠨᠢᠭᠡᠳᠦᠭᠡᠷ ᠰᠠᠷ\u180eᠠ;ᠠᠷᠪᠠᠨ ᠬᠤᠶ᠋ᠠᠳᠤᠭᠠᠷ ᠰᠠᠷ\u180eᠠ|',
  'moh-CA':
    "Awentatokentì:ke;Awentataón'ke;Ratironhia'kehronòn:ke;Soséhne;Okaristiiáhne;Ronwaia'tanentaktonhne;Entákta|Sun;Mon;Tue;Wed;Thu;Fri;Sat|Tsothohrkó:Wa;Enniska;Enniskó:Wa;Onerahtókha;Onerahtohkó:Wa;Ohiari:Ha;Ohiarihkó:Wa;Seskéha;Seskehkó:Wa;Kenténha;Kentenhkó:Wa;Tsothóhrha|Jan;Feb;Mar;Apr;May;Jun;Jul;Aug;Sep;Oct;Nov;Dec|",
  'mr-IN':
    'रविवार;सोमवार;मंगळवार;बुधवार;गुरुवार;शुक्रवार;शनिवार|रवि.;सोम.;मंगळ.;बुध.;गुरु.;शुक्र.;शनि.|जानेवारी;फेब्रुवारी;मार्च;एप्रिल;मे;जून;जुलै;ऑगस्ट;सप्टेंबर;ऑक्टोबर;नोव्हेंबर;डिसेंबर|जाने.;फेब्रु.;मार्च;एप्रि;मे;जून;जुलै;ऑग.;सप्टें.;ऑक्टो.;नोव्हें.;डिसें.|',
  'ms-BN':
    'Ahad;Isnin;Selasa;Rabu;Khamis;Jumaat;Sabtu|Ahd;Isn;Sel;Rab;Kha;Jum;Sab|Januari;Februari;Mac;April;Mei;Jun;Julai;Ogos;September;Oktober;November;Disember|Jan;Feb;Mac;Apr;Mei;Jun;Jul;Ogo;Sep;Okt;Nov;Dis|',
  'mt-MT':
    'Il-Ħadd;It-Tnejn;It-Tlieta;L-Erbgħa;Il-Ħamis;Il-Ġimgħa;Is-Sibt|Ħad;Tne;Tli;Erb;Ħam;Ġim;Sib|Jannar;Frar;Marzu;April;Mejju;Ġunju;Lulju;Awwissu;Settembru;Ottubru;Novembru;Diċembru|Jan;Fra;Mar;Apr;Mej;Ġun;Lul;Aww;Set;Ott;Nov;Diċ|',
  'nb-NO':
    'søndag;mandag;tirsdag;onsdag;torsdag;fredag;lørdag|søn.;man.;tir.;ons.;tor.;fre.;lør.|januar;februar;mars;april;mai;juni;juli;august;september;oktober;november;desember|jan;feb;mar;apr;mai;jun;jul;aug;sep;okt;nov;des|',
  'ne-NP':
    'आइतवार;सोमवार;मङ्गलवार;बुधवार;बिहीवार;शुक्रवार;शनिवार|आइत;सोम;मङ्गल;बुध;बिही;शुक्र;शनि|जनवरी;फेब्रुअरी;मार्च;अप्रिल;मे;जून;जुलाई;अगस्त;सेप्टेम्बर;अक्टोबर;नोभेम्बर;डिसेम्बर|जन;फेब;मार्च;अप्रिल;मे;जून;जुलाई;अग;सेप्ट;अक्ट;नोभ;डिस|',
  'nl-BE':
    'zondag;maandag;dinsdag;woensdag;donderdag;vrijdag;zaterdag|zo;ma;di;wo;do;vr;za|januari;februari;maart;april;mei;juni;juli;augustus;september;oktober;november;december|jan;feb;mrt;apr;mei;jun;jul;aug;sep;okt;nov;dec|',
  'nn-NO':
    'søndag;måndag;tysdag;onsdag;torsdag;fredag;laurdag|sø.;må.;ty.;on.;to.;fr.;la.|januar;februar;mars;april;mai;juni;juli;august;september;oktober;november;desember|jan;feb;mar;apr;mai;jun;jul;aug;sep;okt;nov;des|',
  'nso-ZA':
    'Sontaga;Mosupalogo;Labobedi;Laboraro;Labone;Labohlano;Mokibelo|Son;Mos;Bed;Rar;Ne;Hla;Mok|Janaware;Feberware;Matšhe;Aporele;Mei;June;Julae;Agostose;Setemere;Oktobore;Nofemere;Disemere|Jan;Feb;Mat;Apo;Mei;Jun;Jul;Ago;Set;Okt;Nof;Dis|',
  'oc-FR':
    "dimenge;diluns;dimarts;dimècres;dijòus;divendres;dissabte|dg.;dl.;dma.;dmc.;dj.;dv.;ds.|genièr;febrièr;març;abril;mai;junh;julhet;agost;setembre;octobre;novembre;decembre|gen.;feb.;març;abr.;mai;junh;julh;ag.;set.;oct.;nov.;dec.|de genier;de febrier;de març;d'abril;de mai;de junh;de julh;d'agost;de setembre;d'octobre;de novembre;de desembre",
  'or-IN':
    'ରବିବାର;ସୋମବାର;ମଙ୍ଗଳବାର;ବୁଧବାର;ଗୁରୁବାର;ଶୁକ୍ରବାର;ଶନିବାର|ରବି.;ସୋମ.;ମଙ୍ଗଳ.;ବୁଧ.;ଗୁରୁ.;ଶୁକ୍ର.;ଶନି.|ଜାନୁୟାରୀ;ଫେବୃଆରୀ;ମାର୍ଚ୍ଚ;ଏପ୍ରିଲ୍\u200c;ମେ;ଜୁନ୍\u200c;ଜୁଲାଇ;ଅଗଷ୍ଟ;ସେପ୍ଟେମ୍ବର;ଅକ୍ଟୋବର;ନଭେମ୍ବର;ଡିସେମ୍ବର|ଜାନୁୟାରୀ;ଫେବୃଆରୀ;ମାର୍ଚ୍ଚ;ଏପ୍ରିଲ୍\u200c;ମେ;ଜୁନ୍\u200c;ଜୁଲାଇ;ଅଗଷ୍ଟ;ସେପ୍ଟେମ୍ବର;ଅକ୍ଟୋବର;ନଭେମ୍ବର;ଡିସେମ୍ବର|',
  'pa-IN':
    'ਐਤਵਾਰ;ਸੋਮਵਾਰ;ਮੰਗਲਵਾਰ;ਬੁੱਧਵਾਰ;ਵੀਰਵਾਰ;ਸ਼ੁੱਕਰਵਾਰ;ਸ਼ਨਿੱਚਰਵਾਰ|ਐਤ.;ਸੋਮ.;ਮੰਗਲ.;ਬੁੱਧ.;ਵੀਰ.;ਸ਼ੁਕਰ.;ਸ਼ਨਿੱਚਰ.|ਜਨਵਰੀ;ਫ਼ਰਵਰੀ;ਮਾਰਚ;ਅਪ੍ਰੈਲ;ਮਈ;ਜੂਨ;ਜੁਲਾਈ;ਅਗਸਤ;ਸਤੰਬਰ;ਅਕਤੂਬਰ;ਨਵੰਬਰ;ਦਸੰਬਰ|ਜਨਵਰੀ;ਫ਼ਰਵਰੀ;ਮਾਰਚ;ਅਪ੍ਰੈਲ;ਮਈ;ਜੂਨ;ਜੁਲਾਈ;ਅਗਸਤ;ਸਤੰਬਰ;ਅਕਤੂਬਰ;ਨਵੰਬਰ;ਦਸੰਬਰ|',
  'pl-PL':
    'niedziela;poniedziałek;wtorek;środa;czwartek;piątek;sobota|niedz.;pon.;wt.;śr.;czw.;pt.;sob.|styczeń;luty;marzec;kwiecień;maj;czerwiec;lipiec;sierpień;wrzesień;październik;listopad;grudzień|sty;lut;mar;kwi;maj;cze;lip;sie;wrz;paź;lis;gru|stycznia;lutego;marca;kwietnia;maja;czerwca;lipca;sierpnia;września;października;listopada;grudnia',
  'pt-BR':
    'domingo;segunda-feira;terça-feira;quarta-feira;quinta-feira;sexta-feira;sábado|dom;seg;ter;qua;qui;sex;sáb|janeiro;fevereiro;março;abril;maio;junho;julho;agosto;setembro;outubro;novembro;dezembro|jan;fev;mar;abr;mai;jun;jul;ago;set;out;nov;dez|',
  'quz-BO':
    "intichaw;killachaw;atipachaw;quyllurchaw;Ch' askachaw;Illapachaw;k'uychichaw|int;kil;ati;quy;Ch';Ill;k'u|Qulla puquy;Hatun puquy;Pauqar waray;ayriwa;Aymuray;Inti raymi;Anta Sitwa;Qhapaq Sitwa;Uma raymi;Kantaray;Ayamarq'a;Kapaq Raymi|Qul;Hat;Pau;ayr;Aym;Int;Ant;Qha;Uma;Kan;Aya;Kap|",
  'quz-EC':
    'inti;awaki;wanra;chillay;kullka;chaska;wakma|int;awk;wan;chy;kuk;cha;wak|kulla;panchi;pawkar;ayriwa;aymuray;raymi;sitwa;karwa;kuski;wayru;sasi;kapak|kull;pan;paw;ayr;aym;ray;sit;kar;kus;way;sas;kap|',
  'quz-PE':
    "Domingo;Lunes;Martes;Miércoles;Jueves;Viernes;Sábado|Dom;Lun;Mar;Mié;Jue;Vie;Sab|Qulla puquy;Hatun puquy;Pauqar waray;ayriwa;Aymuray;Inti raymi;Anta Sitwa;Qhapaq Sitwa;Uma raymi;Kantaray;Ayamarq'a;Kapaq Raymi|Qul;Hat;Pau;ayr;Aym;Int;Ant;Qha;Uma;Kan;Aya;Kap|",
  'rm-CH':
    'dumengia;glindesdi;mardi;mesemna;gievgia;venderdi;sonda|du;gli;ma;me;gie;ve;so|schaner;favrer;mars;avrigl;matg;zercladur;fanadur;avust;settember;october;november;december|schan.;favr.;mars;avr.;matg;zercl.;fan.;avust;sett.;oct.;nov.;dec.|',
  'ro-RO':
    'duminică;luni;marți;miercuri;joi;vineri;sâmbătă|dum.;lun.;mar.;mie.;joi;vin.;sâm.|ianuarie;februarie;martie;aprilie;mai;iunie;iulie;august;septembrie;octombrie;noiembrie;decembrie|ian.;feb.;mar.;apr.;mai;iun.;iul.;aug.;sept.;oct.;nov.;dec.|',
  'ru-RU':
    'воскресенье;понедельник;вторник;среда;четверг;пятница;суббота|Вс;Пн;Вт;Ср;Чт;Пт;Сб|Январь;Февраль;Март;Апрель;Май;Июнь;Июль;Август;Сентябрь;Октябрь;Ноябрь;Декабрь|янв;фев;мар;апр;май;июн;июл;авг;сен;окт;ноя;дек|января;февраля;марта;апреля;мая;июня;июля;августа;сентября;октября;ноября;декабря',
  'rw-RW':
    'Ku cyumweru;Kuwa mbere;Kuwa kabiri;Kuwa gatatu;Kuwa kane;Kuwa gatanu;Kuwa gatandatu|cyu.;mbe.;kab.;gtu.;kan.;gnu.;gnd.|Mutarama;Gashyantare;Werurwe;Mata;Gicuransi;Kamena;Nyakanga;Kanama;Nzeli;Ukwakira;Ugushyingo;Ukuboza|mut.;gas.;wer.;mat.;gic.;kam.;nya.;kan.;nze.;ukw.;ugu.;uku.|',
  'sa-IN':
    'रविवासरः;सोमवासरः;मङ्गलवासरः;बुधवासरः;गुरुवासरः;शुक्रवासरः;शनिवासरः|रवि;सोम;मङ्ग;बुध;गुरु;शुक्र;शनि|जान्युअरी;फेब्रुअरी;मार्च;एप्रिल;मे;जून;जुलै;ऑगस्ट;सप्टेंबर;ऑक्टोबर;नोव्हेंबर;डिसेंबर|जान्युअरी;फेब्रुअरी;मार्च;एप्रिल;मे;जुन;जुलै;ऑगस्ट;सप्टेंबर;ऑक्टोबर;नोव्हेंबर;डिसेंबर|',
  'sah-RU':
    'Өрөбүл;энидиэнньик;Оптуорунньук;Сэрэдээ;Чэппиэр;Бээтинсэ;Субуота|Өр;Бн;Оп;Ср;Чп;Бт;Сб|Тохсунньу;Олунньу;Кулун тутар;Муус устар;Ыам ыйа;Бэс ыйа;От ыйа;Атырдьах ыйа;Балаҕан ыйа;Алтынньы;Сэтинньи;Ахсынньы|Тхс;Олн;Клн;Мсу;Ыам;Бэс;Оты;Атр;Блҕ;Алт;Сэт;Ахс|тохсунньу;олунньу;кулун тутар;муус устар;ыам ыйын;бэс ыйын;от ыйын;атырдьах ыйын;балаҕан ыйын;алтынньы;сэтинньи;ахсынньы',
  'se-FI':
    'sotnabeaivi;vuossárga;maŋŋebárga;gaskavahkku;duorastat;bearjadat;lávvardat|sotn;vuos;maŋ;gask;duor;bear;láv|ođđajagemánu;guovvamánnu;njukčamánnu;cuoŋománnu;miessemánnu;geassemánnu;suoidnemánnu;borgemánnu;čakčamánnu;golggotmánnu;skábmamánnu;juovlamánnu|ođđj;guov;njuk;cuoŋ;mies;geas;suoi;borg;čakč;golg;skáb;juov|ođđajagimánu;guovvamánu;njukčamánu;cuoŋománu;miessemánu;geassemánu;suoidnemánu;borgemánu;čakčamánu;golggotmánu;skábmamánu;juovlamánu',
  'se-NO':
    'sotnabeaivi;vuossárga;maŋŋebárga;gaskavahkku;duorasdat;bearjadat;lávvardat|sotn;vuos;maŋ;gask;duor;bear;láv|ođđajagemánnu;guovvamánnu;njukčamánnu;cuoŋománnu;miessemánnu;geassemánnu;suoidnemánnu;borgemánnu;čakčamánnu;golggotmánnu;skábmamánnu;juovlamánnu|ođđj;guov;njuk;cuo;mies;geas;suoi;borg;čakč;golg;skáb;juov|ođđajagimánu;guovvamánu;njukčamánu;cuoŋománu;miessemánu;geassemánu;suoidnemánu;borgemánu;čakčamánu;golggotmánu;skábmamánu;juovlamánu',
  'se-SE':
    'sotnabeaivi;mánnodat;disdat;gaskavahkku;duorastat;bearjadat;lávvardat|sotn;mán;dis;gask;duor;bear;láv|ođđajagemánnu;guovvamánnu;njukčamánnu;cuoŋománnu;miessemánnu;geassemánnu;suoidnemánnu;borgemánnu;čakčamánnu;golggotmánnu;skábmamánnu;juovlamánnu|ođđj;guov;njuk;cuoŋ;mies;geas;suoi;borg;čakč;golg;skáb;juov|ođđajagimánu;guovvamánu;njukčamánu;cuoŋománu;miessemánu;geassemánu;suoidnemánu;borgemánu;čakčamánu;golggotmánu;skábmamánu;juovlamánu',
  'si-LK':
    'ඉරිදා;සඳුදා;අඟහරුවාදා;බදාදා;බ්\u200dරහස්පතින්දා;සිකුරාදා;සෙනසුරාදා|ඉරිදා;සඳුදා;අඟහ;බදාදා;බ්\u200dරහස්;සිකු;සෙන|ජනවාරි;පෙබරවාරි;මාර්තු;අප්\u200dරේල්;මැයි;ජූනි;ජූලි;අගෝස්තු;සැප්තැම්බර්;ඔක්තෝබර්;නොවැම්බර්;දෙසැම්බර්|ජන;පෙබ;මාර්;අප්\u200dරේල්;මැයි;ජූනි;ජූලි;අගෝ;සැප්;ඔක්;නොවැ;දෙසැ|',
  'sk-SK':
    'nedeľa;pondelok;utorok;streda;štvrtok;piatok;sobota|ne;po;ut;st;št;pi;so|január;február;marec;apríl;máj;jún;júl;august;september;október;november;december|jan;feb;mar;apr;máj;jún;júl;aug;sep;okt;nov;dec|januára;februára;marca;apríla;mája;júna;júla;augusta;septembra;októbra;novembra;decembra',
  'sl-SI':
    'nedelja;ponedeljek;torek;sreda;četrtek;petek;sobota|ned.;pon.;tor.;sre.;čet.;pet.;sob.|januar;februar;marec;april;maj;junij;julij;avgust;september;oktober;november;december|jan;feb;mar;apr;maj;jun;jul;avg;sep;okt;nov;dec|',
  'sma-NO':
    'aejlege;måanta;dæjsta;gaskevåhkoe;duarsta;bearjadahke;laavvardahke|aej;måa;dæj;gask;duar;bearj;laav|tsïengele;goevte;njoktje;voerhtje;suehpede;ruffie;snjaltje;mïetske;skïerede;golke;rahka;goeve|tsïen;goevt;njok;voer;sueh;ruff;snja;mïet;skïer;golk;rahk;goev|tsïengelen;goevten;njoktjen;voerhtjen;suehpeden;ruffien;snjaltjen;mïetsken;skïereden;golken;rahkan;goeven',
  'smj-NO':
    'sådnåbiejvve;mánnodahka;dijstahka;gasskavahkko;duorastahka;bierjjedahka;lávvodahka|såd;mán;dis;gas;duor;bier;láv|ådåjakmánno;guovvamánno;sjnjuktjamánno;vuoratjismánno;moarmesmánno;biehtsemánno;sjnjilltjamánno;bårggemánno;ragátmánno;gålgådismánno;basádismánno;javllamánno|ådåj;guov;snju;vuor;moar;bieh;snji;bårg;ragá;gålg;basá;javl|ådåjakmáno;guovvamáno;sjnjuktjamáno;vuoratjismáno;moarmesmáno;biehtsemáno;sjnjilltjamáno;bårggemáno;ragátmáno;gålgådismáno;basádismáno;javllamáno',
  'smj-SE':
    'ájllek;mánnodahka;dijstahka;gasskavahkko;duorastahka;bierjjedahka;lávvodahka|ájl;mán;dis;gas;duor;bier;láv|ådåjakmánno;guovvamánno;sjnjuktjamánno;vuoratjismánno;moarmesmánno;biehtsemánno;sjnjilltjamánno;bårggemánno;ragátmánno;gålgådismánno;basádismánno;javllamánno|ådåj;guov;snju;vuor;moar;bieh;snji;bårg;ragá;gålg;basá;javl|ådåjakmáno;guovvamáno;sjnjuktjamáno;vuoratjismáno;moarmesmáno;biehtsemáno;sjnjilltjamáno;bårggemáno;ragátmáno;gålgådismáno;basádismáno;javllamáno',
  'smn-FI':
    'pasepeivi;vuossargâ;majebargâ;koskokko;tuorâstâh;vástuppeivi;lávurdâh|pas;vuo;maj;kos;tuo;vás;láv|uđđâivemáánu;kuovâmáánu;njuhčâmáánu;cuáŋuimáánu;vyesimáánu;kesimáánu;syeinimáánu;porgemáánu;čohčâmáánu;roovvâdmáánu;skammâmáánu;juovlâmáánu|uđiv;kuov;njuh;cuáŋ;vyes;kesi;syei;porg;čohč;roov;skam;juov|',
  'sms-FI':
    'pâ´sspei´vv;vuõssargg;mââibargg;seärad;neljdpei´vv;piâtnâc;sue´vet|pâ;vu;mâ;se;ne;pi;su|ođđee´jjmään;tä´lvvmään;pâ´zzlâšttam-mään;njuhččmään;vue´ssmään;ǩie´ssmään;suei´nnmään;på´rǧǧmään;čõhččmään;kålggmään;skamm-mään;rosttovmään|ođđee´jjmään;tä´lvvmään;pâ´zzlâšttam-mään;njuhččmään;vue´ssmään;ǩie´ssmään;suei´nnmään;på´rǧǧmään;čõhččmään;kålggmään;skamm-mään;rosttovmään|ođđee´jjmannu;tä´lvvmannu;pâ´zzlâšttammannu;njuhččmannu;vue´ssmannu;ǩie´ssmannu;suei´nnmannu;på´rǧǧmannu;čõhččmannu;kålggmannu;skamm´mannu;rosttovmannu',
  'sq-AL':
    'e diel;e hënë;e martë;e mërkurë;e enjte;e premte;e shtunë|Die;Hën;Mar;Mër;Enj;Pre;Sht|Janar;Shkurt;Mars;Prill;Maj;Qershor;Korrik;Gusht;Shtator;Tetor;Nëntor;Dhjetor|Jan;Shk;Mar;Pri;Maj;Qer;Kor;Gsh;Sht;Tet;Nën;Dhj|',
  'sr-Cyrl-BA':
    'недјеља;понедјељак;уторак;сриједа;четвртак;петак;субота|нед;пон;уто;сри;чет;пет;суб|јануар;фебруар;март;април;мај;јуни;јули;август;септембар;октобар;новембар;децембар|јан;феб;мар;апр;мај;јун;јул;авг;сеп;окт;нов;дец|',
  'sr-Cyrl-ME':
    'недеља;понедјељак;уторак;сриједа;четвртак;петак;субота|нед;пон;уто;сри;чет;пет;суб|јануар;фебруар;март;април;мај;јун;јул;август;септембар;октобар;новембар;децембар|јан;феб;мар;апр;мај;јун;јул;авг;сеп;окт;нов;дец|',
  'sr-Cyrl-RS':
    'недеља;понедељак;уторак;среда;четвртак;петак;субота|нед.;пон.;ут.;ср.;чет.;пет.;суб.|јануар;фебруар;март;април;мај;јун;јул;август;септембар;октобар;новембар;децембар|јан.;феб.;март;апр.;мај;јун;јул;авг.;септ.;окт.;нов.;дец.|',
  'sr-Latn-BA':
    'nedelja;ponedeljak;utorak;sreda;četvrtak;petak;subota|ned;pon;uto;sre;čet;pet;sub|januar;februar;mart;april;maj;jun;jul;avgust;septembar;oktobar;novembar;decembar|jan;feb;mar;apr;maj;jun;jul;avg;sep;okt;nov;dec|',
  'sv-FI':
    'söndag;måndag;tisdag;onsdag;torsdag;fredag;lördag|sön;mån;tis;ons;tors;fre;lör|januari;februari;mars;april;maj;juni;juli;augusti;september;oktober;november;december|jan.;feb.;mars;apr.;maj;juni;juli;aug.;sep.;okt.;nov.;dec.|',
  'sv-SE':
    'söndag;måndag;tisdag;onsdag;torsdag;fredag;lördag|sön;mån;tis;ons;tor;fre;lör|januari;februari;mars;april;maj;juni;juli;augusti;september;oktober;november;december|jan;feb;mar;apr;maj;jun;jul;aug;sep;okt;nov;dec|',
  'sw-KE':
    'Jumapili;Jumatatu;Jumanne;Jumatano;Alhamisi;Ijumaa;Jumamosi|Jumapili;Jumatatu;Jumanne;Jumatano;Alhamisi;Ijumaa;Jumamosi|Januari;Februari;Machi;Aprili;Mei;Juni;Julai;Agosti;Septemba;Oktoba;Novemba;Desemba|Jan;Feb;Mac;Apr;Mei;Jun;Jul;Ago;Sep;Okt;Nov;Des|',
  'syr-SY':
    'ܚܕ\u00a0ܒܫܒܐ;ܬܪܝܢ\u00a0ܒܫܒܐ;ܬܠܬܐ\u00a0ܒܫܒܐ;ܐܪܒܥܐ\u00a0ܒܫܒܐ;ܚܡܫܐ\u00a0ܒܫܒܐ;ܥܪܘܒܬܐ;ܫܒܬܐ|\u070fܐ\u00a0\u070fܒܫ;\u070fܒ\u00a0\u070fܒܫ;\u070fܓ\u00a0\u070fܒܫ;\u070fܕ\u00a0\u070fܒܫ;\u070fܗ\u00a0\u070fܒܫ;\u070fܥܪܘܒ;\u070fܫܒ|ܟܢܘܢ\u00a0ܐܚܪܝ;ܫܒܛ;ܐܕܪ;ܢܝܣܢ;ܐܝܪ;ܚܙܝܪܢ;ܬܡܘܙ;ܐܒ;ܐܝܠܘܠ;ܬܫܪܝ\u00a0ܩܕܝܡ;ܬܫܪܝ\u00a0ܐܚܪܝ;ܟܢܘܢ\u00a0ܩܕܝܡ|\u070fܟܢ\u00a0\u070fܒ;ܫܒܛ;ܐܕܪ;ܢܝܣܢ;ܐܝܪ;ܚܙܝܪܢ;ܬܡܘܙ;ܐܒ;ܐܝܠܘܠ;\u070fܬܫ\u00a0\u070fܐ;\u070fܬܫ\u00a0\u070fܒ;\u070fܟܢ\u00a0\u070fܐ|',
  'ta-IN':
    'ஞாயிற்றுக்கிழமை;திங்கள்கிழமை;செவ்வாய்க்கிழமை;புதன்கிழமை;வியாழக்கிழமை;வெள்ளிக்கிழமை;சனிக்கிழமை|ஞாயிறு;திங்கள்;செவ்வாய்;புதன்;வியாழன்;வெள்ளி;சனி|ஜனவரி;பிப்ரவரி;மார்ச்;ஏப்ரல்;மே;ஜூன்;ஜூலை;ஆகஸ்ட்;செப்டம்பர்;அக்டோபர்;நவம்பர்;டிசம்பர்|ஜனவரி;பிப்ரவரி;மார்ச்;ஏப்ரல்;மே;ஜூன்;ஜூலை;ஆகஸ்ட்;செப்டம்பர்;அக்டோபர்;நவம்பர்;டிசம்பர்|',
  'te-IN':
    'ఆదివారం;సోమవారం;మంగళవారం;బుధవారం;గురువారం;శుక్రవారం;శనివారం|ఆది.;సోమ.;మంగళ.;బుధ.;గురు.;శుక్ర.;శని.|జనవరి;ఫిబ్రవరి;మార్చి;ఏప్రిల్;మే;జూన్;జూలై;ఆగస్టు;సెప్టెంబర్;అక్టోబర్;నవంబర్;డిసెంబర్|జనవరి;ఫిబ్రవరి;మార్చి;ఏప్రిల్;మే;జూన్;జూలై;ఆగస్టు;సెప్టెంబర్;అక్టోబర్;నవంబర్;డిసెంబర్|',
  'tg-Cyrl-TJ':
    'якшанбе;душанбе;сешанбе;чоршанбе;панҷшанбе;ҷумъа;шанбе|пкш;дшб;сшб;чшб;пшб;ҷум;шнб|январ;феврал;март;апрел;май;июн;июл;август;сентябр;октябр;ноябр;декабр|янв;фев;мар;апр;май;июн;июл;авг;сен;окт;ноя;дек|январи;феврали;марти;апрели;маи;июни;июли;августи;сентябри;октябри;ноябри;декабри',
  'tk-TM':
    'Ýekşenbe;Duşenbe;Sişenbe;Çarşenbe;Penşenbe;Anna;Şenbe|Ýb;Db;Sb;Çb;Pb;An;Şb|Ýanwar;Fewral;Mart;Aprel;Maý;lýun;lýul;Awgust;Sentýabr;Oktýabr;Noýabr;Dekabr|Ýan;Few;Mart;Apr;Maý;lýun;lýul;Awg;Sen;Okt;Noý;Dek|',
  'tn-ZA':
    'Tshipi;Mosopulogo;Labobedi;Laboraro;Labone;Labotlhano;Matlhatso|Tsh;Mos;Bed;Rar;Ne;Tla;Mat|Ferikgong;Tlhakole;Mopitlo;Moranang;Motsheganang;Seetebosigo;Phukwi;Phatwe;Lwetse;Diphalane;Ngwanatsele;Sedimonthole|Fer;Tlh;Mop;Mor;Mot;See;Phu;Pha;Lwe;Dip;Ngw;Sed|',
  'tr-TR':
    'Pazar;Pazartesi;Salı;Çarşamba;Perşembe;Cuma;Cumartesi|Paz;Pzt;Sal;Çar;Per;Cum;Cmt|Ocak;Şubat;Mart;Nisan;Mayıs;Haziran;Temmuz;Ağustos;Eylül;Ekim;Kasım;Aralık|Oca;Şub;Mar;Nis;May;Haz;Tem;Ağu;Eyl;Eki;Kas;Ara|',
  'tt-RU':
    'якшәмбе;дүшәмбе;сишәмбе;чәршәмбе;пәнҗешәмбе;җомга;шимбә|якш.;дүш.;сиш.;чәрш.;пәнҗ.;җом.;шим.|гыйнвар;февраль;март;апрель;май;июнь;июль;август;сентябрь;октябрь;ноябрь;декабрь|гыйн.;фев.;мар.;апр.;май;июнь;июль;авг.;сен.;окт.;нояб.;дек.|Гыйнварның;Февральнең;Мартның;Апрельнең;Майның;Июньнең;Июльнең;Августның;Сентябрьның;Октябрьның;Ноябрьның;Декабрьның',
  'tzm-Latn-DZ':
    "lh'ed;letnayen;ttlata;larebâa;lexmis;ldjemâa;ssebt|lh'd;let;ttl;lar;lex;ldj;sse|Yennayer;Furar;Meghres;Yebrir;Magu;Yunyu;Yulyu;Ghuct;Cutenber;Tuber;Nunember;Dujanbir|Yen;Fur;Megh;Yeb;May;Yun;Yul;Ghu;Cut;Tub;Nun;Duj|",
  'ug-CN':
    'يەكشەنبە;دۈشەنبە;سەيشەنبە;چارشەنبە;پەيشەنبە;جۈمە;شەنبە|يە;دۈ;سە;چا;پە;جۈ;شە|يانۋار;فېۋرال;مارت;ئاپرېل;ماي;ئىيۇن;ئىيۇل;ئاۋغۇست;سېنتەبىر;ئۆكتەبىر;نويابىر;دېكابىر|1-ئاي;2-ئاي;3-ئاي;4-ئاي;5-ئاي;6-ئاي;7-ئاي;8-ئاي;9-ئاي;10-ئاي;11-ئاي;12-ئاي|',
  'uk-UA':
    "неділя;понеділок;вівторок;середа;четвер;п'ятниця;субота|Нд;Пн;Вт;Ср;Чт;Пт;Сб|січень;лютий;березень;квітень;травень;червень;липень;серпень;вересень;жовтень;листопад;грудень|Січ;Лют;Бер;Кві;Тра;Чер;Лип;Сер;Вер;Жов;Лис;Гру|січня;лютого;березня;квітня;травня;червня;липня;серпня;вересня;жовтня;листопада;грудня",
  'ur-PK':
    'اتوار;پير;منگل;بدھ;جمعرات;جمعه;هفته|اتوار;پير;منگل;بدھ;جمعرات;جمعه;هفته|جنوری;فروری;مارچ;اپریل;مئی;جون;جولائی;اگست;ستمبر;اکتوبر;نومبر;دسمبر|جنوری;فروری;مارچ;اپریل;مئی;جون;جولائی;اگست;ستمبر;اکتوبر;نومبر;دسمبر|',
  'uz-Cyrl-UZ':
    'якшанба;душанба;сешанба;чоршанба;пайшанба;жума;шанба|Якш;Душ;Сеш;Чор;Пай;Жум;Шан|Январ;Феврал;Март;Апрел;Май;Июн;Июл;Август;Сентябр;Октябр;Ноябр;Декабр|Янв;Фев;Мар;Апр;Май;Июн;Июл;Авг;Сен;Окт;Ноя;Дек|январ;феврал;март;апрел;май;июн;июл;август;сентябр;октябр;ноябр;декабр',
  'uz-Latn-UZ':
    'yakshanba;dushanba;seshanba;chorshanba;payshanba;juma;shanba|Ya;Du;Se;Ch;Pa;Ju;Sh|Yanvar;Fevral;Mart;Aprel;May;Iyun;Iyul;Avgust;Sentabr;Oktabr;Noyabr;Dekabr|Yanv;Fev;Mar;Apr;May;Iyun;Iyul;Avg;Sen;Okt;Noya;Dek|',
  'vi-VN':
    'Chủ Nhật;Thứ Hai;Thứ Ba;Thứ Tư;Thứ Năm;Thứ Sáu;Thứ Bảy|CN;T2;T3;T4;T5;T6;T7|Tháng Giêng;Tháng Hai;Tháng Ba;Tháng Tư;Tháng Năm;Tháng Sáu;Tháng Bảy;Tháng Tám;Tháng Chín;Tháng Mười;Tháng Mười Một;Tháng Mười Hai|Thg1;Thg2;Thg3;Thg4;Thg5;Thg6;Thg7;Thg8;Thg9;Thg10;Thg11;Thg12|',
  'wo-SN':
    'Dibéer;Altine;Talaata;Àllarba;Alxames;Àjjuma;Gaawu|Dib.;Alt.;Tal.;Àll.;Alx.;Àjj.;Gaa.|Samwiye;Fewriye;Maars;Awril;Me;Suwe;Sullet;Ut;Septàmbar;Oktoobar;Noowàmbar;Desàmbar|Sam.;Few.;Maa;Awr.;Me;Suw;Sul.;Ut;Sept.;Okt.;Now.;Des.|',
  'xh-ZA':
    'Cawe;Mvulo;Lwesibini;Lwesithathu;Lwesine;Lwesihlanu;Mgqibelo|Caw;Mvu;Bin;Tha;Sin;Hla;Mgq|Janyuwari;Februwari;Matshi;Epreli;Meyi;Juni;Julayi;Agasti;Septemba;Okthoba;Novemba;Disemba|Jan;Feb;Mat;Epr;Mey;Jun;Jul;Aga;Sep;Okt;Nov;Dis|',
  'yo-NG':
    'Ọjọ́ Àìkú;Ọjọ́ Ajé;Ọjọ́ Ìsẹ́gun;Ọjọ́rú;Ọjọ́bọ;Ọjọ́ Ẹtì;Ọjọ́ Àbámẹ́ta|Àìkú;Ajé;Ìsẹ́gun;Ọjọ́rú;Ọjọ́bọ;Ẹtì;Àbámẹ́ta|Oṣù Ṣẹ́rẹ́;Oṣù Èrèlè;Oṣù Ẹrẹ̀nà;Oṣù Ìgbé;Oṣù Ẹ̀bibi;Oṣù Òkúdu;Oṣù Agẹmọ;Oṣù Ògún;Oṣù Owewe;Oṣù Ọ̀wàrà;Oṣù Bélú;Oṣù Ọ̀pẹ̀|Ṣẹ́rẹ́;Èrèlè;Ẹrẹ̀nà;Ìgbé;Ẹ̀bibi;Òkúdu;Agẹmọ;Ògún;Owewe;Ọ̀wàrà;Bélú;Ọ̀pẹ̀|',
  'zh-CN':
    '星期日;星期一;星期二;星期三;星期四;星期五;星期六|周日;周一;周二;周三;周四;周五;周六|一月;二月;三月;四月;五月;六月;七月;八月;九月;十月;十一月;十二月|1月;2月;3月;4月;5月;6月;7月;8月;9月;10月;11月;12月|',
  'zh-HK':
    '星期日;星期一;星期二;星期三;星期四;星期五;星期六|週日;週一;週二;週三;週四;週五;週六|一月;二月;三月;四月;五月;六月;七月;八月;九月;十月;十一月;十二月|一月;二月;三月;四月;五月;六月;七月;八月;九月;十月;十一月;十二月|',
  'zh-SG':
    '星期日;星期一;星期二;星期三;星期四;星期五;星期六|周日;周一;周二;周三;周四;周五;周六|一月;二月;三月;四月;五月;六月;七月;八月;九月;十月;十一月;十二月|一月;二月;三月;四月;五月;六月;七月;八月;九月;十月;十一月;十二月|',
  'zu-ZA':
    'ISonto;UMsombuluko;ULwesibili;ULwesithathu;ULwesine;ULwesihlanu;UMgqibelo|Son;Mso;Bil;Tha;Sin;Hla;Mgq|Januwari;Februwari;Mashi;Ephreli;Meyi;Juni;Julayi;Agasti;Septhemba;Okthoba;Novemba;Disemba|Jan;Feb;Mas;Eph;Mey;Jun;Jul;Aga;Sep;Okt;Nov;Dis|',
};
