//! Spanning trees and embeddings.
