// How values look. Decimal text goes to Intl as text, so that it is rounded for display without becoming a float.

import type { Exact, FieldType, Formula, Period, Section, Stamp, Status } from "./desk/types";

const formats = new Map<string, Intl.NumberFormat>();

function formatted(value: Exact | number, style: "decimal" | "percent", least: number, most: number): string {
  const key = `${style}-${least}-${most}`;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat("en-AU", { style, minimumFractionDigits: least, maximumFractionDigits: most });
  formats.set(key, format);
  return format.format(value as Intl.StringNumericLiteral);
}

export function figure(value: Exact | number | null | undefined, least = 2, most = least): string {
  if (value === null || value === undefined) return "";
  return formatted(value, "decimal", least, most);
}

export function percent(value: Exact | null, most = 0): string {
  return value === null ? "" : formatted(value, "percent", 0, most);
}

export function count(number: number, noun: string): string {
  return `${figure(number, 0)} ${noun}${number === 1 ? "" : "s"}`;
}

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** An ISO date or time as `11 Sep 2026 4:00 pm`, on its own clock. Any other text is returned as it is. */
export function when(text: string): string {
  const parts = /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d))?)?$/.exec(text);
  if (!parts) return text;
  const [, year, month, day, hour, minute, second] = parts;
  const date = `${Number(day)} ${MONTHS[Number(month) - 1]} ${year}`;
  const seconds = second && second !== "00" ? `:${second}` : "";
  return hour ? `${date} ${Number(hour) % 12 || 12}:${minute}${seconds} ${Number(hour) < 12 ? "am" : "pm"}` : date;
}

/** The time of day alone. */
export function clock(text: string): string {
  return when(text).split(" ").slice(3).join(" ");
}

export function during({ from, to }: Period): string {
  return from === to ? when(from) : `${when(from)} to ${when(to)}`;
}

export function stampTime(at: string): string {
  return when(at.slice(0, 16));
}

export function byWhom(stamp: Pick<Stamp, "who" | "at">): string {
  return `${stamp.who}, ${stampTime(stamp.at)}`;
}

export function isNumeric(kind: FieldType): boolean {
  return ["number", "count", "money", "power", "duration", "addenda"].includes(kind);
}

export function columnLetters(column: number): string {
  return (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

export interface Place {
  sheet: string;
  row: number;
  column: number;
}

/** `Offers!F12` as a sheet, and a row and column counted from 0. */
export function placeOf(cell: string): Place {
  const [, sheet = "", letters = "A", row = "1"] = /^(?:(.*)!)?([A-Z]+)(\d+)$/s.exec(cell) ?? [];
  return {
    sheet,
    row: Number(row) - 1,
    column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
  };
}

export const STATUS_NAMES: Record<Status, string> = {
  conforming: "Conforming",
  "needs-clarification": "Needs clarification",
  "non-conforming": "Non-conforming",
  ineligible: "Ineligible",
};

export const SECTION_NAMES: Record<Section, string> = {
  buyer: "Receipt",
  tenderer: "Tenderer",
  offer: "Offer",
  prices: "Prices",
  sites: "Sites",
  departures: "Departures",
  contacts: "Contacts",
};

export const FORMULAS: Record<Formula, { name: string; explanation: string; lowestWins: boolean }> = {
  linear: {
    name: "Linear",
    explanation:
      "Price points fall in a straight line from the best price to the worst. No offer can affect another's points.",
    lowestWins: false,
  },
  "lowest-ratio": {
    name: "Lowest ratio",
    explanation:
      "Price points are the lowest price divided by the offer's price. A third offer can reorder two others.",
    lowestWins: false,
  },
  "min-max": {
    name: "Min-max",
    explanation:
      "The lowest price earns every price point and the highest earns none. A third offer can reorder two others.",
    lowestWins: false,
  },
  "excess-over-lowest": {
    name: "Excess over the lowest",
    explanation:
      "Price points fall by the share by which a price is above the lowest. A third offer can reorder two others.",
    lowestWins: false,
  },
  "quality-premium": {
    name: "Quality premium",
    explanation:
      "A share of your estimate is deducted from the price for each quality point above the lowest. The lowest total wins.",
    lowestWins: true,
  },
  "cost-per-quality": {
    name: "Cost per quality",
    explanation: "The total is the price divided by the share of quality points earned. The lowest total wins.",
    lowestWins: true,
  },
  "quality-credit": {
    name: "Quality credit",
    explanation: "Weights are money, and the quality earned is deducted from the price. The lowest total wins.",
    lowestWins: true,
  },
};

export const ARITHMETIC = [
  ["ask", "A person rules on it"],
  ["rates-stand", "The rates stand"],
  ["total-stands", "The total stands"],
] as const;

export const UNPRICED = [
  ["ask", "A person rules on it"],
  ["average", "Add the others' average rate"],
  ["highest", "Add the others' highest rate"],
  ["included", "Take it as included"],
] as const;

export const EXAMPLES: Partial<Record<FieldType, string>> = {
  date: "such as 1/11/2026",
  "date-time": "such as 11/9/2026 4:00 pm",
  hours: "such as 7am - 10pm",
};

export const FORMATS = [
  ["pdf", "PDF"],
  ["docx", "Word"],
] as const;
