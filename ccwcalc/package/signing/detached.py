"""The detached signature: CMS over the manifest, with the PDF as the signer left it in a signed attribute.

`openssl cms -verify` reads it. Its form is fixed, so a verifier can assemble it again from its signed parts
and the PDF's certificates. Then a changed byte is noticed even where CMS itself signs nothing.
"""

import asyncio
import datetime
import hashlib
from collections.abc import Iterable
from dataclasses import dataclass

from asn1crypto import cms, core, x509
from pydantic import BaseModel
from pyhanko.sign.general import as_signing_certificate_v2
from pyhanko.sign.signers import Signer
from pyhanko.sign.validation.generic_cms import validate_sig_integrity

from ccwcalc.package.manifest import Fingerprint

# An identifier made from a UUID (ITU-T X.667), which needs no registry.
_STATEMENT = "2.25.171306473281412893207542906841755063941"


class Statement(BaseModel):
    role: str
    pdf: Fingerprint


@dataclass(frozen=True)
class Detached:
    statement: Statement
    certificate: x509.Certificate
    _content: bytes
    _signer_info: cms.SignerInfo

    def is_sound(self, manifest: bytes) -> tuple[bool, bool]:
        """Whether it is for this manifest, and whether its key made it."""
        return validate_sig_integrity(self._signer_info, self.certificate, "data", hashlib.sha256(manifest).digest())

    def is_canonical(self, certificates: Iterable[x509.Certificate]) -> bool:
        attributes, signature = self._signer_info["signed_attrs"], self._signer_info["signature"].native
        return self._content == _assemble(attributes, signature, self.certificate, certificates)


def _assemble(
    attributes: cms.CMSAttributes, signature: bytes, certificate: x509.Certificate, chain: Iterable[x509.Certificate]
) -> bytes:
    digest = {"algorithm": "sha256"}
    signer_info = {
        "version": "v1",
        "sid": {"issuer_and_serial_number": {"issuer": certificate.issuer, "serial_number": certificate.serial_number}},
        "digest_algorithm": digest,
        "signed_attrs": attributes,
        "signature_algorithm": {
            "algorithm": "sha256_ecdsa" if certificate.public_key.algorithm == "ec" else "sha256_rsa"
        },
        "signature": signature,
    }
    certificates = sorted({each.dump() for each in (certificate, *chain)})
    signed_data = {
        "version": "v1",
        "digest_algorithms": [digest],
        "encap_content_info": {"content_type": "data"},
        "certificates": [x509.Certificate.load(each) for each in certificates],
        "signer_infos": [signer_info],
    }
    return cms.ContentInfo({"content_type": "signed_data", "content": signed_data}).dump()


def sign_manifest(manifest: bytes, statement: Statement, signer: Signer, chain: Iterable[x509.Certificate]) -> bytes:
    values = {
        "content_type": "data",
        "signing_time": cms.Time({"utc_time": datetime.datetime.now(datetime.UTC)}),
        "message_digest": hashlib.sha256(manifest).digest(),
        "signing_certificate_v2": as_signing_certificate_v2(signer.signing_cert),
        _STATEMENT: core.UTF8String(statement.model_dump_json()),
    }
    attributes = cms.CMSAttributes([{"type": name, "values": [value]} for name, value in values.items()])
    attributes = cms.CMSAttributes.load(attributes.dump())
    signature = asyncio.run(signer.async_sign_raw(attributes.dump(), "sha256"))
    return _assemble(attributes, signature, signer.signing_cert, chain)


def read_detached(content: bytes) -> Detached:
    """Raises whatever the parsers raise, if this is no such signature."""
    signed_data = cms.ContentInfo.load(content)["content"]
    (signer_info,) = signed_data["signer_infos"]
    attributes = {each["type"].native: each["values"][0] for each in signer_info["signed_attrs"]}
    digest = attributes["signing_certificate_v2"]["certs"][0]["cert_hash"].native
    (certificate,) = (each.chosen for each in signed_data["certificates"] if each.chosen.sha256 == digest)
    return Detached(Statement.model_validate_json(attributes[_STATEMENT].native), certificate, content, signer_info)
