title: DSP Filters
release: "2.0"
date: 2025-03-14
sources: [include]
output: reference
formats: [docx, pdf, html, man]
