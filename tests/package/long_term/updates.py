"""Updates that other programs append to a signed PDF."""

import io

from asn1crypto import crl, ocsp
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import signers
from pyhanko.sign.validation import DocumentSecurityStore, add_validation_info
from pyhanko_certvalidator import ValidationContext


def kinds(found):
    return [each.kind for each in found.problems]


def update(*edits):
    def change(pdf):
        writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
        for edit in edits:
            edit(writer)
        writer.write(output)
        return output.getvalue()

    return change


def store(responses=(), lists=()):
    answers = {
        "ocsps": list(map(ocsp.OCSPResponse.load, responses)),
        "crls": list(map(crl.CertificateList.load, lists)),
    }
    return lambda writer: DocumentSecurityStore.supply_dss_in_writer(writer, b"signature", **answers)


def document_timestamp(ca, *edits, name=None):
    def change(pdf):
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
        for edit in edits:
            edit(writer)
        return signers.PdfTimeStamper(ca.stamper(), name).timestamp_pdf(writer, "sha256").getvalue()

    return change


def ltvfix(ca):
    """As pyHanko's command does it."""

    def change(pdf):
        context = ValidationContext([ca.signer("Root").signing_cert], allow_fetching=True, revocation_mode="hard-fail")
        return add_validation_info(PdfFileReader(io.BytesIO(pdf)).embedded_signatures[0], context).getvalue()

    return change
