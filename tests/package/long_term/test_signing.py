"""Long-term validation: what `--ltv` asks for, and what it puts in the PDF."""

import hashlib
import io
import socket
import subprocess
import sys

import pytest
from cryptography.hazmat.primitives import hashes
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import DocumentSecurityStore, validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

import ccwcalc
from tests.helpers import FLAGSHIP, needs, snapshot
from tests.package.authority import days, proxy_for, serving
from tests.package.long_term.updates import document_timestamp, kinds, ltvfix


def test_ltv_embeds_both_kinds_of_answer_and_verify_needs_no_network(cli, ca, package, verify, monkeypatch):
    path = package("unsigned")
    result = cli("sign", path, "--p12", ca.p12("Preparer"), "--ltv", "--timestamp", f"{ca.address}/time")
    assert (result.exit_code, result.stderr) == (0, "")
    assert set(ca.asked) == {"/time", "/ocsp/Branch", "/crl/Branch", "/ocsp/Root", "/crl/Root"}
    ca.asked.clear()
    monkeypatch.setattr(socket, "create_connection", None)
    result = cli("verify", path, "--trust", ca.pem("Root"))
    assert (result.exit_code, ca.asked) == (0, [])
    for name in ("Preparer", "Branch"):
        assert f"The certificate of {name} was not revoked on {days(0):%Y-%m-%d}" in result.stdout
    assert ca.identities["Preparer"].certificate.fingerprint(hashes.SHA1()).hex() in result.stdout
    assert [(each.revocation, each.timestamp) for each in verify(path / "calc.pdf").signatures] == [
        ("not_revoked", "trusted")
    ]


def test_pyhanko_validates_it_offline_and_demands_revocation_data(ca, made):
    def trusted(name):
        reader = PdfFileReader(io.BytesIO(made[name]["calc.pdf"]))
        settings = {"trust_roots": [ca.signer("Root").signing_cert], "revocation_mode": "require"}
        if "/DSS" in reader.root:
            context = DocumentSecurityStore.read_dss(reader).as_validation_context(settings)
        else:
            context = ValidationContext(**settings, ocsps=[], crls=[])
        status = validate_pdf_signature(reader.embedded_signatures[0], context, context)
        return status.bottom_line, status.timestamp_validity.trusted

    assert (trusted("ltv"), trusted("stamped"), ca.asked) == ((True, True), (False, False), [])


def test_a_pdf_reader_shows_the_hash_of_the_manifest(made):
    (signature,) = PdfFileReader(io.BytesIO(made["plain"]["calc.pdf"])).embedded_signatures
    assert signature.sig_object["/Reason"].endswith(hashlib.sha256(made["plain"]["manifest.json"]).hexdigest())


def test_without_the_flags_nothing_is_asked_and_verify_says_so(ca, package, verify):
    path = package("unsigned")
    ccwcalc.sign(path, ca.key("Preparer"))
    found = verify(path)
    assert (found.ok, found.signatures[0].revocation, ca.asked) == (True, "not_checked", [])
    assert found.signatures[0].revocation_detail == "Not checked. The PDF holds no revocation data."


@pytest.mark.parametrize(
    "options", [{"services": ["ocsp"]}, {"services": ["crl"]}, {"chain": False}], ids=["OCSP", "CRL", "no chain"]
)
def test_one_service_is_enough_and_missing_issuers_are_fetched(ca, package, verify, options):
    path = package("unsigned")
    ccwcalc.sign(path, ca.issue("Other", "Branch", **options), ltv=True)
    assert (verify(path).ok, verify(path).signatures[0].revocation) == (True, "not_revoked")


@pytest.mark.parametrize(
    ("revoked", "replies", "status", "words"),
    [
        ("Preparer", {}, 2, "the certificate of Preparer was revoked on"),
        ("Branch", {"ocsp": (500, b"")}, 2, "the certificate of Branch was revoked on"),
        ("Clock", {}, 2, "use another timestamp server"),
        (None, {"ocsp": (500, b""), "crl": (404, b"")}, 3, "no revocation data for the certificate of Preparer"),
        (None, {"ocsp": (200, b"<html>"), "crl": (200, b"0\x00")}, 3, "is not signed by the issuer"),
        (None, {"time": (200, b"<html>")}, 3, "its answer is not a timestamp"),
    ],
)
def test_what_stops_the_signing(cli, ca, package, made, revoked, replies, status, words):
    path = package("unsigned")
    ca.revoked, ca.replies = {revoked: days(-1)} if revoked else {}, replies
    result = cli("sign", path, "--p12", ca.p12("Preparer"), "--ltv", "--timestamp", f"{ca.address}/time")
    assert (result.exit_code, words in result.stderr, snapshot(path)) == (status, True, made["unsigned"])


@pytest.mark.slow
def test_keys_that_have_no_revocation_data(cli, ca, package, verify, tmp_path):
    path = package("unsigned")
    with pytest.raises(ccwcalc.InputError, match="names no http address"):
        ccwcalc.sign(path, ca.issue("Other", "Branch", services=()), ltv=True)
    result = cli("sign", path, "--self-sign", "--ltv")
    assert (result.exit_code, "adds no revocation data" in result.stderr, ca.asked) == (0, True, [])
    assert "self-signed" in verify(path).signatures[0].revocation_detail
    assert cli("build", FLAGSHIP, "--out", tmp_path, "--ltv").exit_code == 2


def test_a_later_signer_brings_the_news_that_the_first_is_revoked(ca, package, verify):
    path, warnings = package("plain"), []
    ca.revoked["Preparer"] = days(-1)
    ccwcalc.sign(path, ca.key("Checker"), role="checked", ltv=True, warn=warnings.append)
    found = verify(path)
    assert (kinds(found), [each.revocation for each in found.signatures]) == (["revoked"], ["revoked", "not_revoked"])
    assert "Preparer was revoked" in warnings[0]


def test_the_addresses_of_another_authority_are_not_visited(ca, package):
    path, warnings = package("unsigned"), []
    ca.issue("Elsewhere", None, authority=True)
    ccwcalc.sign(path, ca.issue("Stranger", "Elsewhere"))
    ccwcalc.sign(path, ca.key("Checker"), role="checked", ltv=True, warn=warnings.append)
    assert [each for each in ca.asked if "Elsewhere" in each] == []
    assert warnings == ["Stranger signed under another authority, which was not asked"]


def test_every_request_goes_through_the_proxy(ca, package, monkeypatch):
    seen = []
    with proxy_for(ca, seen) as proxy:
        monkeypatch.delenv("no_proxy")
        monkeypatch.setenv("http_proxy", proxy)
        ccwcalc.sign(package("unsigned"), ca.key("Preparer"), ltv=True, timestamp=f"{ca.address}/time")
    assert (seen, {"/time", "/ocsp/Branch", "/crl/Branch"} <= set(seen)) == (ca.asked, True)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a test would have to change the user's store")
def test_https_trusts_what_the_system_trusts(ca, package, verify, monkeypatch):
    path = package("unsigned")
    with serving(ca.answer, ca.web_certificate()) as address:
        with pytest.raises(ccwcalc.BuildError, match="certificate verify failed"):
            ccwcalc.sign(path, ca.key("Preparer"), timestamp=f"{address}/time")
        monkeypatch.setenv("SSL_CERT_FILE", str(ca.pem("Root")))
        ccwcalc.sign(path, ca.key("Preparer"), timestamp=f"{address}/time")
    assert verify(path).signatures[0].timestamp == "trusted"


def test_a_redirection_is_followed_but_not_to_a_file(ca, package, verify):
    path = package("unsigned")
    ca.replies["moved"] = 307, ca.pem("Root").as_uri().encode()
    with pytest.raises(ccwcalc.BuildError, match="not allowed"):
        ccwcalc.sign(path, ca.key("Preparer"), timestamp=f"{ca.address}/moved")
    ca.replies["moved"] = 307, b"/time"
    ccwcalc.sign(path, ca.key("Preparer"), timestamp=f"{ca.address}/moved")
    assert verify(path).signatures[0].timestamp == "trusted"


@pytest.mark.slow
def test_a_real_package(cli, ca, verify, tmp_path):
    server = f"{ca.address}/time"
    built = cli("build", FLAGSHIP, "--out", tmp_path, "--sign", ca.p12("Preparer"), "--ltv", "--timestamp", server)
    path = tmp_path / "cw12-30"
    assert (built.exit_code, verify(path).signatures[0].revocation) == (0, "not_revoked")
    (path / "calc.pdf").write_bytes(document_timestamp(ca)(ltvfix(ca)((path / "calc.pdf").read_bytes())))
    assert ccwcalc.verify(path, trust=[ca.pem("Root")], recompute=True).problems == ()
    ccwcalc.sign(path, ca.key("Checker"), role="checked", ltv=True)
    assert verify(path).problems == ()
    shown = subprocess.run([needs("pdfsig"), "-nocert", path / "calc.pdf"], capture_output=True, text=True, check=False)
    assert shown.stdout.count("Signature is Valid") >= 2
