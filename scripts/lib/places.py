"""Writes countries.tsv and regions.tsv. Run it through scripts/places."""

import gettext
import json
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

import i18naddress
import pycountry

Record = dict[str, str]

COUNTRY_LANGUAGES = (
    "ar bg cs da de el es et fi fr he hr hu id it ja ko lb lt lv nb nl pl pt pt-PT ro ru sk sl sv tr uk zh"
)
REGION_LANGUAGES = "de en es fr it nl pl pt"
# What people and shop systems write, and no source lists.
EVERYDAY_NAMES = {
    "AE": "UAE",
    "GB": "Great Britain|Britain|England|Scotland|Wales|Northern Ireland|Großbritannien|Grande-Bretagne",
    "NL": "Holland",
    "SX": "Saint Martin (Dutch part)",
    "CA-NL": "Newfoundland",
    "US-AA": "Armed Forces Americas",
    "US-AE": "Armed Forces Europe|Armed Forces Africa|Armed Forces Canada|Armed Forces Middle East",
    "US-AP": "Armed Forces Pacific",
    "US-DC": "Washington DC",
    "US-FM": "Federated States of Micronesia",
}
GOOGLE: dict[str, Record] = json.loads((Path(i18naddress.__file__).parent / "data/all.json").read_text())


def plain(name: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", name.lower()) if c.isalnum())


def distinct(names: Iterable[str], known: Iterable[str] = ()) -> list[str]:
    """Without the names that differ from an earlier one only in case, accents or punctuation."""
    seen = {"", *map(plain, known)}
    kept = []
    for name in names:
        if plain(name) not in seen:
            seen.add(plain(name))
            kept.append(name)
    return kept


@cache
def cldr(language: str) -> Record:
    path = Path(sys.argv[1]) / {"nb": "no"}.get(language, language) / "territories.json"
    return next(iter(json.loads(path.read_text())["main"].values()))["localeDisplayNames"]["territories"]


def cldr_names(code: str, language: str) -> Iterator[str]:
    for key in (code, f"{code}-alt-variant", f"{code}-alt-short"):
        name = cldr(language).get(key, "")
        yield name
        # "Myanmar (Burma)" is two names.
        if both := re.fullmatch(r"(.+) \((.+)\)", name):
            yield both[1]
            if key == code and language == "en":
                yield both[2]


def english_names(code: str) -> list[str]:
    iso = pycountry.countries.get(alpha_2=code)
    names = [*cldr_names(code, "en"), GOOGLE[code].get("name", "")]
    names += [getattr(iso, kind, "") for kind in ("name", "common_name", "official_name")]
    # ISO 3166-3 ends the code of a renamed country with its present one.
    for former in pycountry.historic_countries:
        if former.alpha_4[2:] == code:
            names += [former.name, former.name.split(",")[0]]
    return distinct(names + EVERYDAY_NAMES.get(code, "").split("|"))


def country_row(code: str) -> list[str]:
    rules = GOOGLE["ZZ"] | GOOGLE[code]
    english = english_names(code)
    translated = (name for language in COUNTRY_LANGUAGES.split() for name in cldr_names(code, language))
    return [
        code,
        rules["fmt"].replace("%n", "|"),
        rules["require"],
        rules.get("zip", ""),
        rules.get("zipex", "").split(",")[0],
        rules.get("postprefix", ""),
        rules["zip_name_type"],
        rules["state_name_type"],
        rules["locality_name_type"],
        "|".join(english),
        "|".join(distinct(translated, english)),
    ]


@cache
def translator(language: str) -> gettext.NullTranslations:
    return gettext.translation("iso3166-2", pycountry.LOCALES_DIR, [language], fallback=True)


def translations(name: str) -> list[str]:
    translated = (translator(language).gettext(name) for language in REGION_LANGUAGES.split())
    return [each for several in translated for each in several.split("; ")]


def column(record: Record, name: str) -> list[str]:
    return record[name].split("~") if name in record else [""] * len(record["sub_keys"].split("~"))


def region_rows(code: str) -> Iterator[list[str]]:
    """First the regions that the post lists, then ISO's others where they have further names."""
    iso = {
        each.code[3:]: each
        for each in sorted(pycountry.subdivisions.get(country_code=code) or [], key=lambda e: e.code)
    }
    listed = set()
    if "sub_keys" in GOOGLE[code]:
        in_other_languages = [
            record for key, record in sorted(GOOGLE.items()) if re.fullmatch(f"{code}--[a-z]+", key)
        ]
        columns = (
            column(GOOGLE[code], name) for name in ("sub_keys", "sub_isoids", "sub_names", "sub_lnames")
        )
        for key, iso_code, local, latin in zip(*columns, strict=True):
            own_names = {plain(name) for name in (key, local, latin) if name}
            by_name = (short for short, each in iso.items() if plain(each.name) in own_names)
            iso_code = next((short for short in (iso_code, key, *by_name) if short in iso), iso_code)
            listed.add(iso_code)
            local = local or key
            names = [
                local,
                latin,
                *([iso[iso_code].name, *translations(iso[iso_code].name)] if iso_code in iso else []),
            ]
            names += EVERYDAY_NAMES.get(f"{code}-{key}", "").split("|")
            for record in in_other_languages:
                names += [
                    name
                    for each, name in zip(
                        column(record, "sub_keys"), column(record, "sub_names"), strict=True
                    )
                    if each == key
                ]
            label = f"{latin} ({local})" if latin and plain(latin) != plain(local) else local
            yield [code, iso_code, key, label, "|".join(distinct(names, [key, label]))]
    for short, each in iso.items():
        names = distinct(translations(each.name), [each.name])
        if names and short not in listed and each.parent_code is None:
            yield [code, short, "", "", "|".join(names)]


def write(name: str, header: str, rows: Iterable[list[str]]) -> None:
    lines = ["\t".join(header.split()), *("\t".join(row) for row in rows)]
    (Path(sys.argv[2]) / name).write_text("".join(line + "\n" for line in lines))


CODES = sorted(code for code in GOOGLE if len(code) == 2 and code != "ZZ")
write(
    "countries.tsv",
    "code layout required postcode_pattern postcode_example postcode_prefix postcode_label region_label town_label english_names other_names",
    map(country_row, CODES),
)
write(
    "regions.tsv",
    "country iso_code postal_name label other_names",
    (row for code in CODES for row in region_rows(code)),
)
