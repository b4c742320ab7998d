/** For text and for quoted attributes. Not the `entities` package, whose tables every build would then load. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
