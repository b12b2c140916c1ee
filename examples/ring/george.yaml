title: Ring Library
release: "1.2"
date: 2025-03-14
sources: [include]
output: reference
formats: [docx, pdf, html, man]
