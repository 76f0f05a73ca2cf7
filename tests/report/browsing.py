"""Reads a report as a person would, in the browser."""

DRAWN = "body[aria-busy=false]"


class OpenReport:
    def __init__(self, page, path):
        self.page, self.path = page, path
        self.complaints, self.requests = [], []
        page.set_default_timeout(180_000)
        page.on("console", lambda message: self.complaints.append(message.text))
        page.on("pageerror", lambda error: self.complaints.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))
        page.goto(path.as_uri())
        page.wait_for_selector(DRAWN)

    def choose(self, block, picker, value):
        """A place is chosen at the top of the page, and then its series if it has several."""
        menu = self.page.locator(f"#{block} select[name={picker}]")
        place = menu.evaluate(
            "(menu, value) => [...menu.options].find((each) => each.value === value).dataset.place",
            value,
        )
        if place:
            self.page.select_option("#location", value=place)
        if not place or menu.is_visible():
            menu.select_option(value=value)
        self.page.wait_for_selector(DRAWN)

    def options(self, block, picker):
        return self.page.locator(f"#{block} select[name={picker}] option").all_text_contents()

    def text(self, selector):
        return self.page.locator(selector).text_content()

    def marks(self):
        """For each chart, how many marks of data take up room on the page."""
        return self.page.evaluate(
            """() => Object.fromEntries([...document.querySelectorAll("figure")].map((figure) => [
                figure.id,
                [...figure.querySelectorAll(".role-mark > path, .role-mark > line")]
                    .map((mark) => mark.getBoundingClientRect())
                    .filter((box) => box.width + box.height > 0).length,
            ]))"""
        )

    def drawn_rows(self, block, mark):
        """The rows behind the marks of one kind in a chart."""
        return self.page.locator(f"#{block} .role-mark.mark-{mark} > *").evaluate_all(
            "marks => marks.map((mark) => ({ ...mark.__data__.datum }))"
        )

    def tooltip(self, block, mark, index=-1):
        """What appears when the pointer is over a mark."""
        self.page.locator(f"#{block} .role-mark.mark-{mark} > *").nth(index).hover(force=True)
        cells = self.page.locator("#vg-tooltip-element.visible td")
        cells.first.wait_for()
        texts = cells.all_text_contents()
        return dict(zip(texts[::2], texts[1::2], strict=True))

    def table(self, block):
        """The rows of a table that are showing."""
        heads, *rows = self.page.locator(f"#{block} tr:not([hidden])").evaluate_all(
            "rows => rows.map((row) => [...row.cells].map((cell) => cell.textContent))"
        )
        return [dict(zip(heads, row, strict=True)) for row in rows]

    def assert_clean(self):
        blank = [name for name, count in self.marks().items() if count == 0]
        assert not blank, blank
        # Vega remarks on a layer with no rows, such as the thresholds of a series that has none.
        complaints = [text for text in self.complaints if "Infinite extent" not in text]
        assert not complaints, complaints
        assert self.requests == [self.path.as_uri()], self.requests
