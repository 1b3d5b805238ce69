"""A small certificate authority for the tests."""

import datetime
from dataclasses import dataclass
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

import ccwcalc

PASSWORD = "pässword"
PREPARER = "Example Şğİı Ωμέγα"


def _issue(name, issuer=None, authority=False, days=(-10, 365), use_rsa=False, stamps=False):
    key = rsa.generate_private_key(65537, 2048) if use_rsa else ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    first, last = (datetime.datetime.now(datetime.UTC) + datetime.timedelta(days=each) for each in days)
    usage = x509.KeyUsage(not authority, not authority, False, False, False, authority, authority, False, False)
    builder = (
        x509.CertificateBuilder(
            issuer[1].subject if issuer else subject,
            subject,
            key.public_key(),
            x509.random_serial_number(),
            first,
            last,
        )
        .add_extension(x509.BasicConstraints(authority, None), critical=True)
        .add_extension(usage, critical=True)
    )
    if stamps:
        builder = builder.add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.TIME_STAMPING]), critical=True)
    certificate = builder.sign(issuer[0] if issuer else key, hashes.SHA256())
    return key, certificate, [issuer[1], *issuer[2]] if issuer else []


@dataclass
class Pki:
    folder: Path

    def create(self):
        root = _issue("Example Root", authority=True, days=(-900, 900))
        branch = _issue("Example Branch", root, authority=True, days=(-900, 900))
        preparer = _issue(PREPARER, branch, use_rsa=True)
        identities = {
            "root": root,
            "preparer": preparer,
            "checker": _issue("Example Checker", branch),
            "namesake": _issue(PREPARER),
            "expired": _issue("Example Expired", branch, days=(-400, -30)),
            "issued-by-a-person": _issue("Example Friend", preparer),
            "in-the-checkers-name": _issue("Example Checker", root),
            "clock": _issue("Example Clock", root, use_rsa=True, stamps=True),
        }
        encryption = serialization.BestAvailableEncryption(PASSWORD.encode())
        for name, (key, certificate, chain) in identities.items():
            self.p12(name).write_bytes(pkcs12.serialize_key_and_certificates(b"", key, certificate, chain, encryption))
            self.pem(name).write_bytes(certificate.public_bytes(serialization.Encoding.PEM))

    def p12(self, name):
        return self.folder / f"{name}.p12"

    def pem(self, name):
        return self.folder / f"{name}.pem"

    def key(self, name):
        return ccwcalc.Key.p12(self.p12(name), PASSWORD)

    def signer(self, name):
        """A pyHanko signer, with none of the product's checks on it."""
        from pyhanko.sign.signers import SimpleSigner

        return SimpleSigner.load_pkcs12(self.p12(name), passphrase=PASSWORD.encode())
