"""What `verify` makes of the validation data and the timestamps that others add to a signed PDF."""

import io
import zipfile

import pytest
from cryptography import x509
from pyhanko.pdf_utils import embed, generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko_certvalidator import ValidationContext

import ccwcalc
from tests.helpers import DATA
from tests.package.authority import days
from tests.package.long_term.updates import document_timestamp, kinds, ltvfix, store, update

# What the data says


@pytest.mark.parametrize("kind", ["responses", pytest.param("lists", marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("signed", "revoked", "day", "expected"),
    [
        ("plain", "Preparer", -1, "revoked"),
        ("plain", "Branch", -1, "revoked"),
        ("ltv", "Preparer", -1, "revoked"),
        # The signer's own clock proves nothing.
        ("plain", "Preparer", 1, "revoked"),
        ("stamped", "Preparer", 1, "revoked_later"),
    ],
)
def test_a_revoked_signer(ca, package, verify, kind, signed, revoked, day, expected):
    ca.revoked[revoked] = days(day)
    answer = ca.response(revoked) if kind == "responses" else ca.listing(ca.identities[revoked].issuer)
    found = verify(package(signed, update(store(**{kind: [answer]}))))
    (signature,), stands = found.signatures, expected != "revoked"
    assert (signature.revocation, signature.valid, signature.trusted) == (expected, stands, stands)
    assert kinds(found) == ([] if stands else ["revoked"])
    assert f"of {revoked} was revoked on {days(day):%Y-%m-%d}" in signature.revocation_detail


def test_a_revoked_timestamp_server_proves_no_time(ca, package, verify):
    ca.revoked = {"Preparer": days(1), "Clock": days(1)}
    found = verify(package("stamped", update(store(lists=[ca.listing("Root"), ca.listing("Branch")]))))
    assert (kinds(found), found.signatures[0].timestamp) == (["revoked"], "untrusted")


def test_naming_the_signers_own_certificate_does_not_undo_a_revocation(ca, package):
    ca.revoked["Preparer"] = days(-1)
    path = package("plain", update(store([ca.response("Preparer")])))
    assert kinds(ccwcalc.verify(path, trust=[ca.pem("Preparer")])) == ["revoked"]


def test_a_later_store_cannot_drop_a_revocation_but_can_lift_a_hold(ca, package, verify):
    def status(reason):
        ca.revoked["Preparer"] = days(-3)
        bad = update(store([ca.response("Preparer", age=2, reason=reason)]))
        ca.revoked.clear()
        good = update(lambda writer: writer.root.pop("/DSS"), store([ca.response("Preparer"), ca.response("Branch")]))
        return verify(package("plain", bad, good)).signatures[0].revocation

    assert status(x509.ReasonFlags.key_compromise) == "revoked"
    assert status(x509.ReasonFlags.certificate_hold) == "not_revoked"


@pytest.mark.slow
def test_answers_inside_a_signature_as_acrobat_keeps_them(ca, package, verify):
    def signed(pdf):
        context = ValidationContext([ca.signer("Root").signing_cert], allow_fetching=True, revocation_mode="hard-fail")
        details = signers.PdfSignatureMetadata("other", embed_validation_info=True, validation_context=context)
        return signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), details, ca.signer("Preparer")).getvalue()

    pdf = package("unsigned", signed) / "calc.pdf"
    assert (b"/DSS" in pdf.read_bytes(), verify(pdf).signatures[0].revocation) == (False, "not_revoked")


def scope(name=None, authorities=False):
    names = [x509.UniformResourceIdentifier(name)] if name else None
    return x509.IssuingDistributionPoint(names, None, False, authorities, None, False, False)


@pytest.mark.parametrize("revoked", [False, True])
def test_answers_that_the_issuer_did_not_sign_count_for_nothing(ca, package, verify, revoked):
    ca.revoked = {"Preparer": days(-1)} if revoked else {}
    responses = [ca.response("Preparer", by=name) for name in ("Preparer", "Checker", "Root")]
    found = verify(package("plain", update(store(responses, [ca.listing("Branch", by="Checker")]))))
    assert (found.ok, found.signatures[0].revocation) == (True, "not_checked")


def test_only_a_current_answer_that_covers_the_certificate_clears_it(ca, package, verify):
    def status(responses=(), lists=()):
        return verify(package("plain", update(store(responses, lists)))).signatures[0].revocation

    partial = scope(authorities=True), scope(f"{ca.address}/crl/part-2"), x509.DeltaCRLIndicator(1)
    lists = [ca.listing("Branch", age=2), *(ca.listing("Branch", extension=each) for each in partial)]
    assert status([ca.response("Preparer", age=2), ca.response("Checker")], lists) == "not_checked"
    assert status([ca.response("Branch")], lists) == "partly_checked"
    own_part = ca.listing("Branch", extension=scope(f"{ca.address}/crl/Branch"))
    assert status([ca.response("Branch")], [own_part]) == "not_revoked"


# What other programs add


@pytest.mark.parametrize("signed", ["plain", pytest.param("ltv", marks=pytest.mark.slow)])
def test_validation_data_and_timestamps_are_accepted_and_signing_goes_on(ca, package, verify, signed):
    path = package(signed, ltvfix(ca), document_timestamp(ca), ltvfix(ca), document_timestamp(ca))
    for found in (verify(path), verify(path / "calc.pdf")):
        assert (found.problems, found.signatures[0].revocation) == ((), "not_revoked")
        assert sum("document timestamp" in note and note.endswith("from Clock.") for note in found.notes) == 2
    ccwcalc.sign(path, ca.key("Checker"), role="checked", ltv=True)
    assert (verify(path).problems, len(verify(path).signatures)) == ((), 2)


def test_a_package_that_was_timestamped_before_its_first_signature(ca, package, verify):
    path = package("unsigned", document_timestamp(ca))
    assert kinds(verify(path)) == ["unsigned"]
    ccwcalc.sign(path, ca.key("Preparer"))
    assert verify(path).ok


def pdf_value(value):
    if isinstance(value, dict):
        return generic.DictionaryObject({generic.pdf_name(key): pdf_value(each) for key, each in value.items()})
    if isinstance(value, list):
        return generic.ArrayObject(map(pdf_value, value))
    if isinstance(value, str):
        return generic.pdf_name(value) if value.startswith("/") else generic.pdf_string(value)
    return generic.NumberObject(value) if isinstance(value, int) else value


def setting(*path, value):
    def edit(writer):
        node = writer.root
        for key in path[:-1]:
            node = node[key]
        made = writer.add_object(generic.StreamObject(stream_data=value)) if isinstance(value, bytes) else value
        node[generic.pdf_name(path[-1])] = pdf_value(made)
        if node.container_ref:
            writer.update_container(node)

    return edit


def annotation(subtype):
    note = {"/Type": "/Annot", "/Subtype": subtype, "/Rect": [50, 50, 90, 90]}
    return lambda writer: writer.register_annotation(
        writer.find_page_for_modification(1)[0], writer.add_object(pdf_value(note))
    )


def attachment(writer):
    attached = embed.EmbeddedFileObject.from_file_data(writer, b"{}")
    embed.embed_file(writer, embed.FileSpec("results.json", embedded_data=attached))


PAGE, INK = ("/Pages", "/Kids", 0), b"0 0 99 99 re f"
SMUGGLED = {
    "page": setting(*PAGE, "/Contents", value=INK),
    "rotation": setting(*PAGE, "/Rotate", value=90),
    "link": annotation("/Link"),
    "attachment": attachment,
    "replaced attachment": setting("/Names", "/EmbeddedFiles", "/Names", 1, "/EF", "/F", value=b"{}"),
    "script": setting("/OpenAction", value={"/S": "/JavaScript", "/JS": "1"}),
    "form": setting("/AcroForm", "/XFA", value="<xdp/>"),
    "tags": setting("/StructTreeRoot", value={"/Type": "/StructTreeRoot"}),
    "stamp": setting("/AcroForm", "/Fields", 0, "/AP", "/N", value=INK),
    "field": lambda writer: fields.append_signature_field(writer, fields.SigFieldSpec("approved")),
    "title": lambda writer: setattr(writer.document_meta, "title", "Another core"),
    "file in the store": setting("/DSS", "/Notes", value=INK),
    "entry in the store": setting("/DSS", "/Notes", value="approved"),
    "loose stream": lambda writer: writer.add_object(generic.StreamObject(stream_data=INK)),
}
EVERYDAY = ("page", "link", "attachment")


@pytest.mark.parametrize(
    "name", [each if each in EVERYDAY else pytest.param(each, marks=pytest.mark.slow) for each in SMUGGLED]
)
def test_nothing_else_comes_in_with_validation_data(ca, package, verify, name):
    data = store([ca.response("Preparer")])
    assert verify(package("plain", update(data))).ok
    assert kinds(verify(package("plain", update(data, SMUGGLED[name])) / "calc.pdf")) == ["changed"]
    path = package("plain", document_timestamp(ca, data, SMUGGLED[name]))
    assert kinds(verify(path)) == ["changed"]
    with pytest.raises(ccwcalc.InputError, match="the package has changed"):
        ccwcalc.sign(path, ca.key("Checker"), role="checked")


def test_mark_up_beside_validation_data_is_still_mark_up(ca, package, verify):
    marked = update(store([ca.response("Preparer")]), annotation("/FreeText"))
    assert kinds(verify(package("plain", marked, document_timestamp(ca)))) == ["mark_up"]


def test_bytes_that_are_no_part_of_the_validation_data(ca, package, verify):
    data = update(store([ca.response("Preparer")]))
    unlisted = b"\n3 0 obj\n<< /Length 0 >>\nstream\n\nendstream\nendobj\n"

    saved = update(lambda writer: writer.update_root())

    def inside(pdf):
        body, _, end = data(pdf).rpartition(b"startxref")
        return body + unlisted + b"startxref" + end

    assert len(verify(package("ltv", inside)).signatures) == 1
    for changes in ([data, lambda pdf: pdf + b"x"], [inside], [data, lambda pdf: pdf + b"%%EOF"], [saved]):
        assert kinds(verify(package("ltv", *changes) / "calc.pdf")) == ["changed"]


def test_a_timestamp_must_be_sound_and_hidden(ca, package, verify):
    def damaged(pdf):
        stamped = document_timestamp(ca, name="Time1")(pdf)
        return stamped.replace(b"(Time1)", b"(Time2)")

    def visible(writer):
        fields.append_signature_field(writer, fields.SigFieldSpec("Time", box=(0, 0, 99, 99)))

    for change in (damaged, document_timestamp(ca, visible, name="Time"), document_timestamp(ca, name="checked")):
        assert kinds(verify(package("plain", change))) == ["changed"]


@pytest.mark.slow
def test_validation_data_on_a_package_of_an_earlier_release(ca, tmp_path):
    with zipfile.ZipFile(DATA / "format-1" / "unequal-piers.zip") as archive:
        archive.extractall(tmp_path)
    (pdf,) = tmp_path.glob("*/calc.pdf")
    pdf.write_bytes(document_timestamp(ca, store(lists=[ca.listing("Root")]))(pdf.read_bytes()))
    assert ccwcalc.verify(pdf.parent, trust=[DATA / "format-1" / "example-root.pem"]).problems == ()
