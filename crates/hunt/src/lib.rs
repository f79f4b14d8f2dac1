//! The search for instances with a large integrality gap.
