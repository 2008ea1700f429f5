/* global Search */
// Split a query as search.py splits the pages: "0.37" and "Lemma 3" are one word each.
window.splitQuery = (query) =>
  query
    .replace(/\b(lemma|theorem|section|table|figure)s?[\s-]*(?=\d)/gi, "$1")
    .match(/[a-z]*\d+\.\d+|[\p{Letter}\p{Number}_]+/giu) ?? [];

// Sphinx lists a page once for its words, and again for each place in it. Keep the places alone.
document.addEventListener("DOMContentLoaded", () => {
  if (typeof Search === "undefined") return;
  const search = Search._performSearch;
  Search._performSearch = (query, ...terms) => {
    const results = search(query.replace("%", ""), ...terms);
    const placed = new Set(results.filter(([, , anchor]) => anchor).map(([page]) => page));
    return results.filter(([page, , anchor]) => anchor || !placed.has(page));
  };
});
